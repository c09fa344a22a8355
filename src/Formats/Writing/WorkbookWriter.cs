using System.Drawing;
using System.Globalization;
using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Formats.Sheets;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;
using Cell = SpreadCheetah.Cell;

namespace EventSourcedLines.Formats.Writing;

/// <summary>Writes sheets as an xlsx workbook. Text goes into text cells, which a spreadsheet never calculates.</summary>
internal static class WorkbookWriter
{
    private const int LongestCell = 32_767;
    private const int RowsMeasured = 200;

    // The library's calls are asynchronous for the sake of its stream, and a memory stream never waits.
    public static byte[] Write(IEnumerable<OutputSheet> sheets) => WriteAsync(sheets).GetAwaiter().GetResult();

    private static async Task<byte[]> WriteAsync(IEnumerable<OutputSheet> sheets)
    {
        using var stream = new MemoryStream();
        var options = new SpreadCheetahOptions { WriteCellReferenceAttributes = true, DocumentProperties = null };
        await using (var workbook = await Spreadsheet.CreateNewAsync(stream, options))
        {
            var heading = workbook.AddStyle(new Style { Font = { Bold = true }, Fill = { Color = Color.Gainsboro } });
            var text = workbook.AddStyle(new Style { Format = NumberFormat.Standard(StandardNumberFormat.Text) });
            foreach (var sheet in sheets)
            {
                if (sheet.Rows.Count() is >= FileLimits.MostRows and var count)
                    throw TooLarge($"{count} rows");
                await workbook.StartWorksheetAsync(sheet.Name, OptionsOf(sheet));
                await workbook.AddRowAsync(sheet.Header.Select(header => CellOf(header, heading)).ToArray());
                foreach (var row in sheet.Rows)
                    await workbook.AddRowAsync(Array.ConvertAll(row, value => CellOf(value, text)));
            }
            await workbook.FinishAsync();
        }
        return stream.ToArray();
    }

    private static WorksheetOptions OptionsOf(OutputSheet sheet)
    {
        var options = new WorksheetOptions { FrozenRows = 1 };
        foreach (var (column, header) in sheet.Header.Index())
        {
            var cells = sheet.Rows.Take(RowsMeasured).Select(row => row[column]).ToList();
            var settings = options.Column(column + 1);
            settings.Width = Math.Clamp(cells.OfType<string>().Append(header).Max(text => text.Length) + 2, 9, 70);
            // Else a spreadsheet makes a number or a date of a list such as "2,3" that is typed into a new row.
            if (cells.Exists(cell => cell is string) && cells.TrueForAll(cell => cell is string or null))
                settings.DefaultStyle = new Style { Format = NumberFormat.Standard(StandardNumberFormat.Text) };
        }
        return options;
    }

    private static Cell CellOf(object? value, StyleId textStyle) =>
        value switch
        {
            int number => new Cell(number),
            double number when FitsACell(number) => new Cell(number),
            double number => new Cell(number.ToString(CultureInfo.InvariantCulture), textStyle),
            string { Length: > LongestCell } text => throw TooLarge($"a cell of {text.Length} characters"),
            string { Length: > 0 } text => new Cell(Printable(text), textStyle),
            _ => default,
        };

    // A spreadsheet keeps fifteen digits.
    private static bool FitsACell(double number) =>
        double.IsFinite(number)
        && double.Parse(number.ToString("G15", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture) == number;

    // XML cannot hold control characters. A design's own text has been spelled without them.
    private static string Printable(string text) =>
        text.Any(ExactText.IsUnprintable)
            ? string.Concat(text.Select(sign => sign != '\n' && ExactText.IsUnprintable(sign) ? ' ' : sign))
            : text;

    private static BadInputException TooLarge(string what) =>
        new("format", $"A workbook cannot hold {what}. Write CSV instead.");
}
