namespace EventSourcedLines.Formats.Sheets;

/// <summary>The filled rows of a worksheet or of a text table.</summary>
/// <param name="Name">Empty for a text table.</param>
internal sealed record Sheet(string FileName, string Name, IReadOnlyList<Row> Rows)
{
    /// <summary>The character between cells, or null in a workbook.</summary>
    public char? Separator { get; init; }

    public bool IsHidden { get; init; }

    public string Place => FileFaults.Place(FileName, Name.Length > 0 ? Title : "");

    /// <summary>What a sentence calls the sheet.</summary>
    public string Title =>
        Name.Length > 0 ? $"sheet {FileFaults.Quote(Name)}"
        : FileName.Length > 0 ? FileName
        : "the table";

    public static string Letter(int column) => (column < 26 ? "" : Letter(column / 26 - 1)) + (char)('A' + column % 26);

    /// <summary>In text, a cell past the header's end means that a value was split and the row has shifted.</summary>
    public string OverrunFault(Cell cell) =>
        $"The value {FileFaults.Quote(cell.Text)} lies past the last header. Put quotes around any value that holds \"{Separator}\".";

    public string PlaceOf(Row row) => FileFaults.Place(Place, $"row {row.Number}");

    public string PlaceOf(Row row, int column) => $"{PlaceOf(row)}, column {Letter(column)}";
}
