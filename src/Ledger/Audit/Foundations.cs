using EventSourcedLines.Ledger.Designs;
using EventSourcedLines.Ledger.Store;
using EventSourcedLines.Ledger.Times;

namespace EventSourcedLines.Ledger.Audit;

/// <summary>Finds everything that a design rests on. It reads the events alone, since projections are under audit too.</summary>
internal sealed class Foundations
{
    private readonly Database _database;
    private readonly Dictionary<string, StreamStart> _streams;
    private readonly ILookup<string?, StreamStart> _runsOf;

    private Foundations(Database database, List<StreamStart> streams)
    {
        _database = database;
        _streams = streams.ToDictionary(stream => stream.Stream);
        _runsOf = streams.Where(stream => !IsDesign(stream.Stream)).ToLookup(stream => stream.RestsOn);
    }

    /// <summary>Every stream of the store, with the revision that it should reach.</summary>
    public IEnumerable<(string Stream, int Head)> Streams =>
        _streams.Values.Select(stream => (stream.Stream, stream.Head));

    public static bool IsDesign(string stream) =>
        stream.StartsWith(DesignStream.Instance.StreamOf(""), StringComparison.Ordinal);

    public static async Task<Foundations> ReadAsync(Database database, CancellationToken token)
    {
        // Marten counts each stream's events beside them, which shows a stream whose last events were removed.
        var sql = new Sql(
            $"""
            select s.id, greatest(s.version, (select max(version) from lines.mt_events where stream_id = s.id)),
              link ->> 'stream', case when link ->> 'revision' ~ '^[0-9]+$' then (link ->> 'revision')::numeric else 0 end
            from lines.mt_streams s
            left join lines.mt_events e on e.stream_id = s.id and e.version = 1
            left join lateral (select case e.type
              when '{EventKinds.Of(RunRequested.Descriptor)}' then e.data -> 'design'
              when '{EventKinds.Of(DesignForked.Descriptor)}' then e.data -> 'forkedFrom'
                when '{EventKinds.Of(
                TimeSetRecorded.Descriptor
            )}' then e.data -> 'preparedFrom' end) first (link) on true
            where strpos(s.id, '/') > 0 order by e.seq_id
            """
        );
        return new Foundations(
            database,
            await database.ListAsync(
                sql,
                row => new StreamStart(
                    row.GetString(0),
                    (int)row.GetInt64(1),
                    row.IsDBNull(2) ? null : row.GetString(2),
                    int.CreateSaturating(row.GetDecimal(3))
                ),
                token
            )
        );
    }

    /// <summary>The design's stream, runs and time sets, and those of each ancestor up to the fork, sources first.</summary>
    public async Task<OrderedDictionary<string, int>> OfAsync(string name, CancellationToken token)
    {
        var design = _streams.GetValueOrDefault(DesignStream.Instance.StreamOf(name))
            ?? throw DesignStream.Instance.NotFound(name);
        var lineage = new Stack<StreamStart>([design]);
        while (
            lineage.Peek() is { RestsOn: { } parent } fork
            && _streams.TryGetValue(parent, out var origin)
            && lineage.All(known => known.Stream != parent)
        )
            lineage.Push(origin with { Head = Math.Min(origin.Head, fork.RestsOnRevision) });

        var heads = new OrderedDictionary<string, int>();
        foreach (var set in await TimeSetsOfAsync(lineage, token))
            for (
                var next = set;
                next is not null && _streams.TryGetValue(next, out var found) && !heads.ContainsKey(next);
                next = found.RestsOn
            )
                heads.Insert(0, next, found.Head);
        foreach (var member in lineage)
        {
            heads[member.Stream] = member.Head;
            foreach (
                var run in _runsOf[member.Stream].Where(run => member == design || run.RestsOnRevision <= member.Head)
            )
                heads[run.Stream] = run.Head;
        }
        return heads;
    }

    // A design names its set when it is created or forked, or in a change of the link or of its name.
    private async Task<List<string>> TimeSetsOfAsync(Stack<StreamStart> designs, CancellationToken token)
    {
        if (
            !_streams.Keys.Any(stream =>
                stream.StartsWith(TimeSetStream.Instance.StreamOf(""), StringComparison.Ordinal)
            )
        )
            return [];
        var sql = new Sql(
            """
            select distinct name #>> '{}'
            from unnest($1, $2) design (stream, head)
            join lines.mt_events e on e.stream_id = design.stream and e.version <= design.head,
            unnest(array[
                '$.design.timeSet.name',
                '$.changes.parameters[*] ? (@.path == "time_set").newValue.name',
                '$.changes.parameters[*] ? (@.path == "time_set.name").newValue']::jsonpath[]) path,
            jsonb_path_query(e.data, path) name
            where jsonb_typeof(name) = 'string'
            order by 1
            """,
            designs.Select(design => design.Stream).ToArray(),
            designs.Select(design => design.Head).ToArray()
        );
        return await _database.ListAsync(sql, row => TimeSetStream.Instance.StreamOf(row.GetString(0)), token);
    }

    private sealed record StreamStart(string Stream, int Head, string? RestsOn, int RestsOnRevision);
}
