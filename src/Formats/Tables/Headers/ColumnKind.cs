using static EventSourcedLines.Formats.Tables.Headers.Meanings;

namespace EventSourcedLines.Formats.Tables.Headers;

/// <summary>A field that a column can hold, and how its header is recognised.</summary>
/// <param name="Field">The name in --column FIELD=HEADER.</param>
/// <param name="Rank">How well a header names the field: 0 is best, and null is not at all.</param>
internal sealed record ColumnKind(string Field, Func<Header, int?> Rank)
{
    /// <summary>From this rank on, a header only might mean the field.</summary>
    public const int Doubtful = 3;

    private const Meanings Labels = Meanings.Task | Meanings.Id | Number;
    private const Meanings Relation = Predecessor | Successor;

    public static ColumnKind Id { get; } = new("id", RankId);
    public static ColumnKind Name { get; } = new("name", RankName);
    public static ColumnKind Time { get; } = new("time", RankTime);
    public static ColumnKind Predecessors { get; } = new("predecessors", header => RankRelation(header, Predecessor));
    public static ColumnKind Successors { get; } = new("successors", header => RankRelation(header, Successor));
    public static ColumnKind Station { get; } = new("station", RankStation);

    public static ColumnKind Deviation { get; } = new("sd", RankDeviation);

    // A bare "range" is more often the longest minus the shortest time.
    public static ColumnKind Range { get; } =
        new("range", header => header.Words is ["standard" or "std", "range", ..] ? 0 : null);

    public static ColumnKind From { get; } =
        new("from", header =>
            RankEnd(
                header,
                [
                    "from",
                    "source",
                    "before",
                    "first",
                    "tail",
                    "i",
                    "von",
                    "vorher",
                    "de",
                    "avant",
                    "desde",
                    "origen",
                    "origem",
                    "antes",
                    "once",
                    "kaynak",
                ]
            )
        );

    public static ColumnKind To { get; } =
        new("to", header =>
            RankEnd(
                header,
                [
                    "to",
                    "target",
                    "after",
                    "then",
                    "head",
                    "j",
                    "nach",
                    "zu",
                    "nachher",
                    "a",
                    "vers",
                    "apres",
                    "hasta",
                    "destino",
                    "para",
                    "despues",
                    "depois",
                    "sonra",
                    "hedef",
                ]
            )
        );

    public static IReadOnlyList<ColumnKind> All { get; } =
    [Id, Name, Time, Predecessors, Successors, Station, Deviation, Range, From, To];

    // "Task" alone is the id where nothing else is, and the name beside "No.".
    private static int? RankId(Header header)
    {
        if (header.Key is "sno" or "slno" or "srno")
            return 1;
        if (!header.Says(Labels) || !header.SaysOnly(Labels | Unknown) || header.HasNumber)
            return null;
        var numbers = header.Says(Meanings.Id | Number);
        if (header.Says(Unknown))
            return numbers && header.Words.Count == 2 ? Doubtful : null;
        return header.Key == "id" || (numbers && header.Says(Meanings.Task)) ? 0
            : numbers ? 1
            : 2;
    }

    private static int? RankName(Header header) =>
        !header.SaysOnly(Meanings.Task | Meanings.Name | Description) || header.HasNumber ? null
        : header.Says(Meanings.Name) ? 0
        : header.Says(Meanings.Task) && !header.Says(Description) ? 1
        : header.Says(Description) ? 2
        : null;

    private static int? RankTime(Header header)
    {
        const Meanings usual = Meanings.Time | Meanings.Task | Unit | Statistic;
        if (header.Says(OtherTime | Relation | Meanings.Station | Meanings.Id | Meanings.Name))
            return null;
        if (header.Says(Meanings.Time))
            return header.SaysOnly(usual) && !header.HasNumber ? 0 : Doubtful;
        if (header.Says(Unit) && header.SaysOnly(usual) && header.Key.Length > 2)
            return 1;
        var isSymbol =
            header.Words is ["t" or "ti" or "te" or "ct", ..] && header.Words.Count == (header.Says(Unit) ? 2 : 1);
        return isSymbol || header.Meanings == Statistic ? Doubtful + 1 : null;
    }

    // The deviation of the task's own time, not that of a set-up and not a percentage.
    private static int? RankDeviation(Header header) =>
        header.Says(Meanings.Deviation)
        && !header.Text.Contains('%', StringComparison.Ordinal)
        && header.Words.TrueForAll(word =>
            new Header(word) is var part
            && (
                part.Says(Meanings.Deviation)
                || part.SaysOnly(Meanings.Time | Meanings.Task | Unit)
                || word is "type" or "tipica" or "st"
            )
        )
            ? 0
            : null;

    private static int? RankRelation(Header header, Meanings side) =>
        (header.Meanings & Relation) != side || header.Says(Meanings.Time | Meanings.Station | Total) ? null
        : header.SaysOnly(side | Labels) && header.Words is not ["number" or "no" or "num" or "n", _, ..] ? 0
        : Doubtful;

    private static int? RankStation(Header header) =>
        !header.Says(Meanings.Station) || !header.SaysOnly(Meanings.Station | Current | Labels | Meanings.Name)
            ? null
            : (header.Says(Current) ? 0 : 1) + (header.Says(Meanings.Name) ? 1 : 0);

    private static int? RankEnd(Header header, string[] names) =>
        header.Words.Exists(names.Contains)
        && header.Words.TrueForAll(word => names.Contains(word) || (Vocabulary.Of(word) & ~Labels) == 0)
            ? 0
            : null;
}
