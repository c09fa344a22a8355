using EventSourcedLines.Engine;

namespace EventSourcedLines.Benchmarks.Shared;

/// <summary>Prints rows as they come, under its headings. A negative width aligns a column to the left.</summary>
internal sealed class TextTable
{
    private readonly (string Heading, int Width)[] _columns;

    public TextTable(params (string Heading, int Width)[] columns)
    {
        _columns = columns;
        Row([.. columns.Select(column => column.Heading)]);
    }

    /// <summary>Prints one row. Numbers show at most three decimals, and null shows as a dash.</summary>
    public void Row(params object?[] cells) =>
        Console.WriteLine(string.Join("  ", cells.Zip(_columns, (cell, column) => Pad(cell, column.Width))).TrimEnd());

    private static string Pad(object? cell, int width)
    {
        var text = cell is double number ? Wording.Number(Math.Round(number, 3)) : cell?.ToString() ?? "-";
        return width < 0 ? text.PadRight(-width) : text.PadLeft(width);
    }
}
