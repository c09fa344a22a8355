namespace EventSourcedLines.Formats.Sheets;

/// <summary>A row that holds something, up to its last filled cell.</summary>
/// <param name="Number">The row's number as a spreadsheet shows it.</param>
/// <param name="Width">The cells that a line of text spelled out, empty ones included.</param>
internal sealed record Row(int Number, Cell[] Cells, int Width)
{
    public Cell this[int column] => column < Cells.Length ? Cells[column] : Cell.Empty;

    public int FirstColumn => Array.FindIndex(Cells, cell => !cell.IsEmpty);

    public IEnumerable<int> FilledColumns => Enumerable.Range(0, Cells.Length).Where(column => !Cells[column].IsEmpty);
}
