using EventSourcedLines.Formats.Sheets;
using EventSourcedLines.Formats.Tables.Headers;
using EventSourcedLines.Formats.Tables.Relations;

namespace EventSourcedLines.Formats.Tables.Tasks;

/// <summary>Finds the column that identifies the tasks.</summary>
internal static class IdColumn
{
    private const int RowsSampled = 2000;
    private const int MostCandidates = 8;

    /// <summary>Of "No.", "Task" and the like, the id is the one that the predecessors speak of.</summary>
    public static Column Claim(Table table)
    {
        var candidates = table.Candidates(ColumnKind.Id);
        var likely = candidates.FindAll(column => ColumnKind.Id.Rank(column.Header) != ColumnKind.Doubtful);
        // "Weld ID" or "Part no." may be the id, and so may the name.
        candidates = likely.Count > 0 ? likely : [.. table.Best(ColumnKind.Name).Take(1).Union(candidates)];
        if (candidates.Count == 1)
            return table.Claim(candidates[0], ColumnKind.Id);

        var rows = table.Rows.Take(RowsSampled).ToList();
        var lists = table
            .Candidates(ColumnKind.Predecessors)
            .Concat(table.Candidates(ColumnKind.Successors))
            .Take(MostCandidates);
        var references = lists.SelectMany(list => list.CellsIn(rows)).ToList();
        var rated = candidates
            .Take(MostCandidates)
            .Select(column => (Column: column, Misfit: Misfit(column, rows, references)))
            .OrderBy(rating => rating.Misfit)
            .ToList();
        var (best, next) = (rated[0].Column, rated[1].Column);
        if (
            rated[0].Misfit == rated[1].Misfit
            && references.Count > 0
            && rows.Exists(row => row[best.Index] != row[next.Index])
        )
            throw table.Ambiguous(ColumnKind.Id, [best, next]);
        return table.Claim(best, ColumnKind.Id);
    }

    private static (int Unknown, bool Repeats, int Rank) Misfit(Column column, List<Row> rows, List<Cell> references)
    {
        var ids = IdCells.Read(column.CellsIn(rows)).FindAll(id => id.Length > 0);
        var lookup = new TaskLookup([.. ids.Select(id => new LineTask { Id = id })]);
        var unknown = references.Count(cell => TaskList.Read(cell, lookup).Faults.Count > 0);
        var rank = ColumnKind.Id.Rank(column.Header) ?? 0;
        // Codes under "Task" beat a running number beside them.
        var isTaskCode =
            !column.Header.Says(Meanings.Id | Meanings.Number) && 2 * ids.Count(TaskRows.IsCode) > ids.Count;
        return (unknown, 2 * ids.Distinct().Count() <= rows.Count, isTaskCode ? 1 : 2 * rank);
    }
}
