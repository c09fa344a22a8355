using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Formats.Sheets;
using EventSourcedLines.Formats.Tables.Fields;
using EventSourcedLines.Formats.Tables.Headers;
using EventSourcedLines.Formats.Tables.Times;

namespace EventSourcedLines.Formats.Worksheets;

/// <summary>Reads the cells of a worksheet by their headers. An empty cell gives null, and so does a faulty one, which is recorded.</summary>
internal sealed class WorksheetCells(WorksheetTable table, FileFaults faults)
{
    private readonly Dictionary<string, int?> _columns = WorksheetColumns.All.ToDictionary(
        name => name,
        table.ColumnOf
    );

    public Cell this[Row row, string column] => _columns[column] is { } index ? row[index] : Cell.Empty;

    /// <summary>A column is read as a whole, since only that shows whether a program has added ".0" to its ids.</summary>
    public List<string?> Ids(List<Row> rows, string column)
    {
        var ids = IdCells.Read(rows.Select(row => this[row, column]));
        return [.. rows.Select((row, index) => IsId(row, column) ? ids[index] : null)];
    }

    public int? WholeNumber(Row row, string column, int least) =>
        Read(row, column, $"a whole number from {least}", cell =>
            Number(column == WorksheetColumns.Share ? cell.Text.TrimEnd('%', ' ') : cell.Text) is { } number
            && double.IsInteger(number)
            && number >= least
            && number <= int.MaxValue
                ? (int?)number
                : null
        );

    public bool? Truth(Row row, string column) => Read(row, column, "yes or no", FieldValues.Truth);

    public Handler? Handler(Row row, string column) =>
        Read<Handler>(row, column, "worker or robot", cell => Words.Key(cell.Text) switch
            {
                "worker" => Contracts.Handler.Worker,
                "robot" => Contracts.Handler.Robot,
                _ => null,
            });

    public Position? ExportedPosition(Row row) =>
        Read(row, WorksheetColumns.ExportedPosition, "a position such as S2-R1-3, as it was exported", cell =>
            Position.Parse(cell.Text)
        );

    public void Refuse(Row row, string column, string description) =>
        faults.Add($"{table.Sheet.PlaceOf(row, _columns[column]!.Value)} ({column})", description);

    // "2.0" and "2,0" are 2. "1.000" could be 1 or a thousand.
    private static double? Number(string text) =>
        (LocalNumber.Parse(text, '.'), LocalNumber.Parse(text, ',')) switch
        {
            ({ } withPoint, { } withComma) when withPoint != withComma => null,
            var (withPoint, withComma) => withPoint ?? withComma,
        };

    private bool IsId(Row row, string column)
    {
        var cell = this[row, column];
        var fault = cell.Kind switch
        {
            CellKind.Uncalculated => Cell.UncalculatedFault,
            CellKind.Text or CellKind.Number or CellKind.Exact => StorableValues.TextFault(cell.Text),
            _ =>
                $"The cell holds {FileFaults.Quote(cell.Text)}, a date or time. The spreadsheet may have changed an id: format the column as text.",
        };
        if (fault is not null)
            Refuse(row, column, fault);
        return fault is null && !cell.IsEmpty;
    }

    private T? Read<T>(Row row, string column, string expected, Func<Cell, T?> parse)
        where T : struct
    {
        var cell = this[row, column];
        if (cell.IsEmpty)
            return null;
        var value = parse(cell);
        if (value is null)
            Refuse(
                row,
                column,
                cell.Kind == CellKind.Uncalculated
                    ? Cell.UncalculatedFault
                    : $"Expected {expected}, not {FileFaults.Quote(cell.Text)}."
            );
        return value;
    }
}
