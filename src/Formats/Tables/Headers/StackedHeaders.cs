using EventSourcedLines.Formats.Sheets;
using EventSourcedLines.Formats.Tables.Fields;

namespace EventSourcedLines.Formats.Tables.Headers;

/// <summary>Joins a header of two rows, where "Time [s]" or "Robot type" spans the names of robots or variants.</summary>
internal static class StackedHeaders
{
    private const int RowsSearched = 20;
    private const int MostColumns = 1024;

    public static Sheet Join(Sheet sheet)
    {
        for (var index = 0; index < Math.Min(RowsSearched, sheet.Rows.Count - 1); index++)
        {
            var (upper, lower) = (sheet.Rows[index], sheet.Rows[index + 1]);
            if (
                lower.Number == upper.Number + 1
                && lower.Cells.Length <= MostColumns
                && Joined(upper, lower) is { } header
            )
                return sheet with { Rows = [.. sheet.Rows.Take(index), header, .. sheet.Rows.Skip(index + 2)] };
            // Below a header, rows are tasks.
            if (upper.Cells.Take(MostColumns).Count(cell => IsKnown(new Header(cell.Text))) > 1)
                break;
        }
        return sheet;
    }

    private static Row? Joined(Row upper, Row lower)
    {
        var cells = new Cell[Math.Max(upper.Cells.Length, lower.Cells.Length)];
        var spans = 0;
        for (var column = 0; column < cells.Length; column++)
        {
            cells[column] = lower[column].IsEmpty ? upper[column] : lower[column];
            if (upper[column].IsEmpty || !IsName(lower[column]) || !Leads(new Header(upper[column].Text)))
                continue;
            var end = column + 1;
            while ((upper[end].IsEmpty || upper[end] == upper[column]) && IsName(lower[end]))
                end++;
            if (end - column < 2)
                continue;
            spans++;
            for (var under = column; under < end; under++)
                cells[under] = new Cell($"{upper[column].Text} {lower[under].Text}");
            column = end - 1;
        }
        // Beside a header of its own, the lower row is a task.
        var overlap = upper.FilledColumns.Count(column =>
            !lower[column].IsEmpty
            && cells[column] == lower[column]
            && ColumnKind.Id.Rank(new Header(upper[column].Text)) is not null
            && !IsKnown(new Header(lower[column].Text))
        );
        return spans > 0 && overlap == 0 ? new Row(lower.Number, cells, Math.Max(upper.Width, lower.Width)) : null;
    }

    private static bool Leads(Header header) =>
        KeyedHeader.Of(header) is { Key: "" } parts && (parts.Measure != Measure.Unstated || parts.By is not null);

    // "A" is also French for "to", so the ends of a relation do not count.
    private static bool IsKnown(Header header) =>
        ColumnKind.All.Any(kind => kind != ColumnKind.From && kind != ColumnKind.To && kind.Rank(header) is not null);

    private static bool IsName(Cell cell) =>
        cell.Text is [var first, ..] && char.IsLetter(first) && !IsKnown(new Header(cell.Text));
}
