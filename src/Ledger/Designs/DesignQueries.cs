using EventSourcedLines.Engine;
using EventSourcedLines.Engine.Studies;
using EventSourcedLines.Ledger.Store;
using EventSourcedLines.Ledger.Times;
using Google.Protobuf;

namespace EventSourcedLines.Ledger.Designs;

/// <summary>Reads designs as they are and as they were.</summary>
public sealed class DesignQueries
{
    private readonly Database _database;
    private readonly EventReader _events;
    private readonly TimeSetQueries _times;

    internal DesignQueries(Database database, TimeSetQueries times) =>
        (_database, _events, _times) = (database, new EventReader(database), times);

    /// <summary>A revision, with its layout judged by its own inputs.</summary>
    public async Task<DesignRevision> GetAsync(string name, RevisionSelector? at, CancellationToken token)
    {
        var (current, revision) = await ReadAsync(name, at, token);
        revision.ReleasedAs.Add(
            current.Releases.Where(release => release.Revision == revision.Revision).Select(release => release.Name)
        );
        if (revision.Adoption is { } adoption)
        {
            revision.LayoutStale = adoption.InputsHash != InputsHash.Of(revision.Design);
            revision.Evaluation = LineModels.Evaluate(
                await _times.ResolveAsync(revision.Design, token),
                adoption.Layout
            );
        }
        return revision;
    }

    public async Task<ListDesignsResponse> ListAsync(ListDesignsRequest request, CancellationToken token)
    {
        var paging = new Paging(request);
        var sql = new Sql(
            """
            select stream, summary from lines.designs
            where stream > $1 and (not retired or $2) and strpos(search_text, $3) > 0 and refs @> $4::jsonb
            order by stream limit $5
            """,
            paging.After ?? "",
            request.ShowRetired,
            request.Search.ToLowerInvariant(),
            request.Reference?.CalculateSize() > 0 ? $"[{JsonFormatter.Default.Format(request.Reference)}]" : "[]",
            paging.Size + 1
        );
        var rows = _database.RowsAsync(
            sql,
            row => (row.GetString(0), DesignSummary.Parser.ParseFrom(row.GetFieldValue<byte[]>(1))),
            token
        );
        var response = new ListDesignsResponse();
        response.NextPageToken = await paging.FillAsync(response.Designs, rows);
        return response;
    }

    /// <summary>The content that a run solves.</summary>
    public async Task<Design> InputsOfAsync(Run run, CancellationToken token) =>
        StudyPlans.DesignFor(
            (await ReadAsync(run.DesignName, new RevisionSelector { Revision = run.DesignRevision }, token))
                .Chosen
                .Design,
            run.Settings
        );

    /// <summary>The current revision and the chosen one, as stored: neither is evaluated.</summary>
    internal async Task<(DesignRevision Current, DesignRevision Chosen)> ReadAsync(
        string name,
        RevisionSelector? at,
        CancellationToken token
    )
    {
        var stream = DesignStream.Instance.StreamOf(name);
        var current = (DesignRevision?)(await _events.CurrentAsync(stream, token))?.Body
            ?? throw DesignStream.Instance.NotFound(name);
        var number = await NumberAsync(current, at, token);
        if (number < 1 || number > current.Revision)
            throw new NotFoundException(
                "REVISION_NOT_FOUND",
                $"The design \"{name}\" has revisions 1 to {current.Revision}, and no revision {number}."
            );
        return (
            current,
            number == current.Revision
                ? current
                : (DesignRevision)(await _events.ReplayAsync(stream, number, token)).Body
        );
    }

    private async Task<int> NumberAsync(DesignRevision current, RevisionSelector? at, CancellationToken token)
    {
        switch (at?.AsOfCase)
        {
            case RevisionSelector.AsOfOneofCase.Revision:
                return at.Revision;
            case RevisionSelector.AsOfOneofCase.Release:
                return current.Releases.FirstOrDefault(release => release.Name == at.Release)?.Revision
                    ?? throw new NotFoundException(
                        "RELEASE_NOT_FOUND",
                        $"The design \"{current.Name}\" has no release \"{at.Release}\"."
                    );
            case RevisionSelector.AsOfOneofCase.Time:
                var sql = new Sql(
                    "select coalesce(max(revision), 0) from lines.history where design = $1 and stream = $2 and time <= $3",
                    current.Name,
                    DesignStream.Instance.StreamOf(current.Name),
                    Instants.Of(at.Time, "at.time")
                );
                var number = await _database.FirstAsync(sql, row => row.GetInt32(0), token);
                return number > 0
                    ? Math.Min(number, current.Revision)
                    : throw new NotFoundException(
                        "REVISION_NOT_FOUND",
                        $"The design \"{current.Name}\" did not exist yet; it was created at {current.CreateTime.ToDateTime():u}."
                    );
            default:
                return current.Revision;
        }
    }
}
