using System.Globalization;
using System.Text;
using CsvHelper;
using EventSourcedLines.Formats.Sheets;

namespace EventSourcedLines.Formats.Writing;

/// <summary>Writes sheets as separated text. Each sheet after the first follows its name in brackets.</summary>
internal static class TextSheetWriter
{
    public static byte[] Write(IEnumerable<OutputSheet> sheets, char separator)
    {
        using var output = new StringWriter();
        var options = new CsvWriterOptions
        {
            Separator = separator,
            NewLine = "\n",
            ValidateFieldCount = false,
        };
        foreach (var (index, sheet) in sheets.Index())
        {
            if (index > 0)
                output.Write($"\n[{sheet.Name}]\n");
            using var writer = CsvWriter.Create(output, options, leaveOpen: true);
            foreach (var row in sheet.Rows.Prepend([.. sheet.Header]))
            {
                foreach (var cell in row)
                    writer.WriteField(TextOf(cell));
                writer.EndRecord();
            }
        }
        // Without the mark, Excel takes accents for those of the local code page.
        var text = output.ToString();
        return Encoding.UTF8.GetBytes(Ascii.IsValid(text) ? text : '\uFEFF' + text);
    }

    private static string TextOf(object? cell) =>
        cell is string text && ExactText.LooksLikeFormula(text)
            ? $"'{text}"
            : Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "";
}
