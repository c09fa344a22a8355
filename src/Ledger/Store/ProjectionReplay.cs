namespace EventSourcedLines.Ledger.Store;

/// <summary>Works the projections out again from the events, to replace the live ones or to check them.</summary>
internal sealed class ProjectionReplay(Database database)
{
    private const int BatchSize = 200;

    /// <summary>Readers see the old rows until it commits, and writers wait.</summary>
    /// <returns>The number of events.</returns>
    public async Task<int> RebuildAsync(CancellationToken token)
    {
        await database.ExecuteAsync(new Sql(ProjectionTables.Create), token);
        return await database.InSnapshotAsync(
            async snapshot =>
            {
                // Locking comes before the first read, so the snapshot has every event that will exist until the end.
                await snapshot.ExecuteAsync(
                    new Sql("lock table lines.mt_streams, lines.mt_events in exclusive mode"),
                    token
                );
                foreach (var (table, _) in ProjectionTables.All)
                    await snapshot.ExecuteAsync(new Sql($"delete from lines.{table}"), token);
                return await FillAsync(snapshot, StoreSchema.Name, token);
            },
            token
        );
    }

    /// <summary>The rows in which the live projections differ from a replay, within the caller's snapshot.</summary>
    public static async Task<List<Finding>> DifferencesAsync(Database snapshot, CancellationToken token)
    {
        foreach (var (table, _) in ProjectionTables.All)
            await snapshot.ExecuteAsync(
                new Sql($"create temp table {table} (like lines.{table}) on commit drop"),
                token
            );
        await FillAsync(snapshot, "pg_temp", token);

        var findings = new List<Finding>();
        foreach (var (table, key) in ProjectionTables.All)
        {
            var sql = new Sql(
                $"""
                select distinct {key} from (
                  (table lines.{table} except table pg_temp.{table})
                  union all (table pg_temp.{table} except table lines.{table})
                ) differing order by 1 limit 100
                """
            );
            findings.AddRange(
                await snapshot.ListAsync(
                    sql,
                    row => new Finding
                    {
                        Place = $"projection {table}, row {row.GetString(0)}",
                        Description = "The row differs from what a replay of the events gives.",
                    },
                    token
                )
            );
        }
        return findings;
    }

    private static async Task<int> FillAsync(Database snapshot, string schema, CancellationToken token)
    {
        var (events, rows, count) = (new EventReader(snapshot), new List<Row>(), 0);
        foreach (var (stream, revision) in await events.HeadsAsync(token))
        {
            StreamState? state = null;
            await foreach (var stored in events.EventsAsync(stream, 0, revision, token))
            {
                state = StreamKind.Evolve(state, stored);
                rows.AddRange(ProjectionRows.Lasting(stored, state));
                count++;
                if (rows.Count >= BatchSize)
                    await FlushAsync();
            }
            rows.Add(ProjectionRows.Current(state!));
        }
        await FlushAsync();
        return count;

        async Task FlushAsync()
        {
            await snapshot.ExecuteAsync(rows.Select(row => row.Insert(schema, number => $"${number}")), token);
            rows.Clear();
        }
    }
}
