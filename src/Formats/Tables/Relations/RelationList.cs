using EventSourcedLines.Formats.Sheets;
using EventSourcedLines.Formats.Tables.Headers;

namespace EventSourcedLines.Formats.Tables.Relations;

/// <summary>A sheet with a relation in each row: from and to, or a task and its predecessors or successors.</summary>
internal sealed class RelationList(
    Sheet sheet,
    IEnumerable<Row> rows,
    Column earlier,
    Column later,
    TableReading reading
) : IRelationSource
{
    private static readonly (ColumnKind Earlier, ColumnKind Later)[] Pairs =
    [
        (ColumnKind.From, ColumnKind.To),
        (ColumnKind.Predecessors, ColumnKind.Id),
        (ColumnKind.Id, ColumnKind.Successors),
        (ColumnKind.Predecessors, ColumnKind.Successors),
        (ColumnKind.Predecessors, ColumnKind.Name),
        (ColumnKind.Name, ColumnKind.Successors),
    ];

    /// <summary>The list under known headers, or null.</summary>
    public static RelationList? Headed(Sheet sheet, TableReading reading)
    {
        if (Table.Find(sheet, reading, byLetter: false) is not { } table)
            return null;
        foreach (var (earlier, later) in Pairs)
        {
            if (table.Best(earlier) is [var first, ..] && table.Best(later) is [var second, ..] && first != second)
            {
                var (from, to) = (table.Claim(first, earlier), table.Claim(second, later));
                // "Predecessor 1" and "Predecessor 2" add up, as they do in the task table.
                return new RelationList(sheet, table.Rows, from, to, reading)
                {
                    MoreEarlier = earlier == ColumnKind.Predecessors ? Numbered(table, from) : [],
                    MoreLater = later == ColumnKind.Successors ? Numbered(table, to) : [],
                };
            }
        }
        return null;
    }

    /// <summary>From and To columns that stand beside the tasks and hold their ids, or null.</summary>
    public static RelationList? InTaskTable(Table table, TaskLookup lookup, TableReading reading)
    {
        if (table.Best(ColumnKind.From) is not [var from] || table.Best(ColumnKind.To) is not [var to])
            return null;
        var rows = table.Rows.Where(row => !row[from.Index].IsEmpty || !row[to.Index].IsEmpty).ToList();
        return AreMostlyPairs(rows, from.Index, to.Index, lookup)
            ? new RelationList(
                table.Sheet,
                rows,
                table.Claim(from, ColumnKind.From),
                table.Claim(to, ColumnKind.To),
                reading
            )
            : null;
    }

    /// <summary>Two columns of ids with no header or an unknown one, the earlier task first; or null.</summary>
    public static RelationList? Bare(Sheet sheet, TaskLookup lookup, TableReading reading)
    {
        bool NamesATask(Row row) => row.Cells.Any(cell => lookup.Find(cell.Text) is not null);

        var rows = sheet.Rows.SkipWhile(row => !NamesATask(row)).ToList();
        var above = sheet.Rows.Take(sheet.Rows.Count - rows.Count).LastOrDefault();
        // "Task, Zone" over two columns of numbers is something else.
        if (
            above is not null
            && above.FilledColumns.Count() > 1
            && above.Cells.Count(cell => ColumnKind.Id.Rank(new Header(cell.Text)) is not null) == 1
        )
            return null;
        if (
            rows.Count == 0
            || rows[0].FilledColumns.ToList() is not [var first, var second]
            || rows.Exists(row => row.Cells.Length > second + 1)
        )
            return null;
        return AreMostlyPairs(rows, first, second, lookup)
            ? new RelationList(
                sheet,
                rows,
                new Column(first, new Header("")),
                new Column(second, new Header("")),
                reading
            )
            : null;
    }

    private List<Column> MoreEarlier { get; init; } = [];

    private List<Column> MoreLater { get; init; } = [];

    public void ReadInto(RelationSet relations)
    {
        long pairs = 0;
        foreach (var row in rows)
        {
            var before = MoreEarlier.Prepend(earlier).SelectMany(column => Listed(row, column)).ToList();
            var after = MoreLater.Prepend(later).SelectMany(column => Listed(row, column)).ToList();
            if ((pairs += (long)before.Count * after.Count) > FileLimits.MostRelations)
                throw FileLimits.Exceeded(sheet.PlaceOf(row), FileLimits.MostRelations, "relations");
            foreach (var predecessor in before)
                after.ForEach(successor => relations.Add(predecessor, successor, () => sheet.PlaceOf(row)));
        }
        reading.Notes.Add($"Precedence is from {sheet.Title}: tasks in {earlier} come before those in {later}.");

        List<int> Listed(Row row, Column column) =>
            relations.Listed(row[column.Index], () => sheet.PlaceOf(row, column.Index));
    }

    private static bool AreMostlyPairs(List<Row> rows, int first, int second, TaskLookup lookup) =>
        2
            * rows.Count(row =>
                lookup.Find(row[first].Text) is { } from && lookup.Find(row[second].Text) is { } to && from != to
            )
        > rows.Count;

    private static List<Column> Numbered(Table table, Column first) =>
        [
            .. table
                .Unclaimed.Where(column => column.Header.KeyWithoutNumbers == first.Header.KeyWithoutNumbers)
                .Take(100),
        ];
}
