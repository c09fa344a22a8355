using Marten;

namespace EventSourcedLines.Ledger.Store;

/// <summary>Creates the store's tables once, and refuses a store that a newer program has written.</summary>
internal static class StoreSchema
{
    public const string Name = "lines";
    public const int FormatVersion = 1;

    private const string AppendOnly = """
        create or replace function lines.refuse_change() returns trigger language plpgsql as $$
        begin
          raise exception 'Events are append-only: % is refused.', tg_op using errcode = 'insufficient_privilege';
        end $$;
        create or replace trigger append_only before update or delete or truncate on lines.mt_events
          for each statement execute function lines.refuse_change();
        """;

    public static async Task EnsureAsync(Database database, Lazy<DocumentStore> marten, CancellationToken token)
    {
        var version = await VersionAsync(database, token) ?? await CreateAsync(database, marten.Value, token);
        if (version > FormatVersion)
            throw new PreconditionException(
                "NEWER_STORE",
                $"The store has format {version}, and this program reads formats up to {FormatVersion}. Upgrade the program."
            );
    }

    private static async Task<int?> VersionAsync(Database database, CancellationToken token)
    {
        var exists = new Sql("select to_regclass('lines.store_format') is not null");
        return await database.FirstAsync(exists, row => row.GetBoolean(0), token)
            ? await database.FirstAsync<int?>(
                new Sql("select version from lines.store_format"),
                row => row.GetInt32(0),
                token
            )
            : null;
    }

    private static Task<int> CreateAsync(Database database, DocumentStore marten, CancellationToken token) =>
        database.InSnapshotAsync(
            async locked =>
            {
                // Two programs may meet an empty database at once. The second waits here, and finds the work done.
                await locked.ExecuteAsync(new Sql("select pg_advisory_xact_lock(hashtext('lines'), 0)"), token);
                if (await VersionAsync(database, token) is { } version)
                    return version;

                await marten.Storage.ApplyAllConfiguredChangesToDatabaseAsync(JasperFx.AutoCreate.CreateOrUpdate);
                // The format is written last, so a creation that was killed half way is simply done again.
                var rest = $"""
                    {AppendOnly}
                    {ProjectionTables.Create}
                    create table lines.store_format (version integer not null);
                    insert into lines.store_format values ({FormatVersion});
                    """;
                await database.ExecuteAsync(new Sql(rest), token);
                return FormatVersion;
            },
            token
        );
}
