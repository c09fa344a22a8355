using ClosedXML.Excel;

namespace EventSourcedLines.Formats.Tests;

/// <summary>Writes workbooks with a library other than the one that reads them.</summary>
internal static class Workbooks
{
    public static InputFile Of(Action<XLWorkbook> fill)
    {
        using var workbook = new XLWorkbook();
        fill(workbook);
        using var stream = new MemoryStream();
        workbook.SaveAs(stream);
        return Files.Of(stream.ToArray());
    }

    /// <summary>Adds a sheet from lines of cells parted by bars, starting at C3. Numbers become number cells.</summary>
    public static IXLWorksheet Sheet(this XLWorkbook workbook, string name, string cells)
    {
        var sheet = workbook.AddWorksheet(name);
        foreach (var (row, line) in cells.Split('\n').Index())
        {
            foreach (var (column, text) in line.Split('|').Index())
                sheet.Cell(row + 3, column + 3).Value =
                    !text.Contains(',') && double.TryParse(text, out var number) ? number : text;
        }
        return sheet;
    }
}
