using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Formats.Sheets;
using EventSourcedLines.Formats.Tables.Headers;
using EventSourcedLines.Formats.Text;

namespace EventSourcedLines.Formats.Worksheets;

/// <summary>The header of a station worksheet, and the rows below it. Columns may be in any order, among any others.</summary>
internal sealed class WorksheetTable
{
    private const int RowsSearched = 100;
    private const int LongestHeader = 40;

    private static readonly Dictionary<string, string> NameOfKey = WorksheetColumns.All.ToDictionary(Words.Key);

    private readonly ILookup<string?, int> _columns;

    private WorksheetTable(Sheet sheet, Row header) =>
        (Sheet, HeaderRow, _columns) = (
            sheet,
            header,
            header.FilledColumns.ToLookup(column => NameOf(header[column].Text))
        );

    public Sheet Sheet { get; }

    public Row HeaderRow { get; }

    public IEnumerable<Row> Rows => Sheet.Rows.SkipWhile(row => row != HeaderRow).Skip(1);

    /// <summary>Whether the product wrote it. A planner's own task table may have a station and a task column too.</summary>
    public bool IsExported =>
        Has(WorksheetColumns.ExportedPosition)
        || (
            Has(WorksheetColumns.Robot)
            && Has(WorksheetColumns.Step)
            && Has(WorksheetColumns.StationLoad)
            && !HasPrecedence
        );

    public bool HasPrecedence =>
        HeaderRow.Cells.Any(cell => new Header(cell.Text).Says(Meanings.Predecessor | Meanings.Successor));

    /// <summary>The table under the first row that has the headers Station and Task, or null.</summary>
    public static WorksheetTable? Find(Sheet sheet) =>
        sheet.Rows.Take(RowsSearched).FirstOrDefault(row => IsHeader(row.Cells.Select(cell => cell.Text))) is { } header
            ? new WorksheetTable(sheet, header)
            : null;

    /// <summary>Whether text has such a row. It is asked before the text is split, which YAML would not survive.</summary>
    public static bool IsIn(TextFile file) =>
        file.Lines().Take(RowsSearched).Any(line => IsHeader(line.Text.Split([.. TextSheet.Separators])));

    public int? ColumnOf(string name) =>
        _columns[name].ToList() switch
        {
            [] => null,
            [var only] => only,
            [var first, var second, ..] => throw new BadInputException(
                Sheet.PlaceOf(HeaderRow, second),
                $"The header \"{name}\" is also in column {Sheet.Letter(first)}. Rename the one that is not to be read."
            ),
        };

    private static string? NameOf(string header) =>
        header.Length <= LongestHeader ? NameOfKey.GetValueOrDefault(Words.Key(header)) : null;

    private static bool IsHeader(IEnumerable<string> cells) =>
        cells.Select(NameOf).ToList() is var names
        && names.Contains(WorksheetColumns.Station)
        && names.Contains(WorksheetColumns.Task);

    private bool Has(string name) => _columns.Contains(name);
}
