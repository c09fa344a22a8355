using EventSourcedLines.Engine.Fields;
using EventSourcedLines.Engine.Studies;
using EventSourcedLines.Ledger.Designs;
using EventSourcedLines.Ledger.Runs;
using EventSourcedLines.Ledger.Store;

namespace EventSourcedLines.Ledger.History;

/// <summary>Answers an auditor's questions: what happened, who changed this, and where the layout came from.</summary>
public sealed class HistoryQueries
{
    // An event touches a field if it changed the field itself, something that contains it, or something inside it.
    private const string TouchesField = """
        ($2 = '' or h.fields && $3 or exists (
          select from unnest(h.fields) path where starts_with(path, $2 || '.') or starts_with(path, $2 || '[')))
        """;

    private readonly Database _database;
    private readonly DesignQueries _designs;
    private readonly RunQueries _runs;

    internal HistoryQueries(Database database, DesignQueries designs, RunQueries runs) =>
        (_database, _designs, _runs) = (database, designs, runs);

    public async Task<ListEventsResponse> ListAsync(ListEventsRequest request, CancellationToken token)
    {
        var paging = new Paging(request);
        var (path, containing) = Paths(request.Path);
        var sql = new Sql(
            $"""
            {EventReader.SelectWithDesign}
            where h.design = $1 and {TouchesField} and ($4 = '' or h.actor = $4)
              and (h.kind = any($5) or (cardinality($5) = 0 and h.kind <> $6 and h.stream not like 'runs/%-%'))
              and h.time >= $7 and h.time < $8 and h.position {(request.NewestFirst ? "<" : ">")} $9
            order by h.position {(request.NewestFirst ? "desc" : "")} limit $10
            """,
            request.Name,
            path,
            containing,
            request.Actor,
            EventMessages.Kinds(request.Kinds),
            EventKinds.Of(RunImproved.Descriptor),
            request.StartTime is null ? DateTime.UnixEpoch : Instants.Of(request.StartTime, "start_time"),
            request.EndTime is null ? DateTime.UnixEpoch.AddYears(8000) : Instants.Of(request.EndTime, "end_time"),
            paging.After is { } cursor ? EventMessages.PositionOf(cursor) : (request.NewestFirst ? long.MaxValue : 0),
            paging.Size + 1
        );
        var response = new ListEventsResponse();
        var rows = _database.RowsAsync(sql, EventMessages.Read, token).Select(message => (message.Cursor, message));
        response.NextPageToken = await paging.FillAsync(response.Events, rows);
        if (response.Events.Count == 0)
            await _designs.ReadAsync(request.Name, null, token);
        return response;
    }

    public async Task<Event> LastChangeAsync(GetLastChangeRequest request, CancellationToken token)
    {
        var (_, revision) = await _designs.ReadAsync(request.Name, request.At, token);
        var (path, containing) = Paths(request.Path);
        var sql = new Sql(
            $"{EventReader.SelectWithDesign} where h.design = $1 and {TouchesField} and h.stream = $4 and h.revision <= $5 "
                + "order by h.position desc limit 1",
            request.Name,
            path,
            containing,
            DesignStream.Instance.StreamOf(request.Name),
            revision.Revision
        );
        var last = await _database.FirstAsync(sql, EventMessages.Read, token);

        // The first event covers every field, but did not change one that the design has never had.
        if (last is null || (last.Revision == 1 && !HasValue(revision, path)))
            throw new NotFoundException("FIELD_NEVER_SET", $"The design \"{request.Name}\" has never had {path}.");
        if (last.Revision > 1 || revision.ForkedFrom is not { } origin)
            return last;
        return await LastChangeAsync(
            new GetLastChangeRequest
            {
                Name = StreamKind.IdOf(origin.Stream),
                Path = path,
                At = new RevisionSelector { Revision = origin.Revision },
            },
            token
        );
    }

    public async Task<LayoutOrigin> LayoutOriginAsync(GetLayoutOriginRequest request, CancellationToken token)
    {
        var (name, at) = (request.Name, request.At);
        while (true)
        {
            var (_, revision) = await _designs.ReadAsync(name, at, token);
            if (revision.Adoption is not { } adoption)
                throw new PreconditionException(
                    "NO_LAYOUT",
                    $"Revision {revision.Revision} of \"{name}\" has no layout."
                );

            var last = await LastChangeAsync(
                new()
                {
                    Name = name,
                    Path = DesignStream.LayoutField,
                    At = at,
                },
                token
            );
            name = last.DesignName;
            at = new RevisionSelector { Revision = last.DesignReverted?.Revision ?? last.Revision };
            if (last.DesignReverted is not null)
                continue;

            var run = adoption.Run is null ? null : await _runs.GetAsync(StreamKind.IdOf(adoption.Run.Stream), token);
            var inputs = run is null
                ? (await _designs.ReadAsync(name, at, token)).Chosen.Design
                : await _designs.InputsOfAsync(run, token);
            if (adoption.Point > 0)
                inputs = StudyPlans.DesignFor(inputs, run!.Result.Study.Points[adoption.Point - 1].Settings);
            return new LayoutOrigin
            {
                Adopted = last,
                Run = run,
                Inputs = inputs,
            };
        }
    }

    private static (string Path, string[] Containing) Paths(string field)
    {
        if (field is "" or DesignStream.LayoutField)
            return (field, [field]);
        var containing = FieldPath.WithParents(FieldPath.Resolve(Design.Descriptor, field)).ToArray();
        return (containing[^1], containing);
    }

    private static bool HasValue(DesignRevision revision, string path) =>
        path is "" or DesignStream.LayoutField || FieldSlot.ValueAt(revision.Design, path) is not null;
}
