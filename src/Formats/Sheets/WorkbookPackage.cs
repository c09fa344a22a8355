using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using EventSourcedLines.Engine.Validation;

namespace EventSourcedLines.Formats.Sheets;

/// <summary>Checks a workbook's zip package, and readies it for the workbook library.</summary>
internal static partial class WorkbookPackage
{
    public static MemoryStream Open(InputFile file)
    {
        var package = new MemoryStream();
        file.Content.WriteTo(package);
        var mended = new Dictionary<string, string>();
        using (var zip = new ZipArchive(package, ZipArchiveMode.Read, leaveOpen: true))
        {
            // The zip reader stops each entry at its declared length, so the declared lengths bound the work.
            if (zip.Entries.Sum(entry => entry.Length) > FileLimits.MostUnpackedBytes)
                throw FileLimits.Exceeded(file.Name, FileLimits.MostUnpackedBytes >> 20, "MiB when unpacked");
            var workbook = zip.Entries.FirstOrDefault(entry =>
                entry.FullName.EndsWith("workbook.xml", StringComparison.OrdinalIgnoreCase)
            )
                ?? throw new BadInputException(
                    file.Name,
                    "This archive is no xlsx workbook. Save the table as xlsx or CSV."
                );
            var awaitsCalculation = BytesOf(workbook).AsSpan().IndexOf("fullCalcOnLoad=\"1\""u8) >= 0;
            foreach (
                var entry in zip.Entries.Where(entry =>
                    entry.FullName.Contains("worksheets/", StringComparison.OrdinalIgnoreCase)
                )
            )
                if (Mended(BytesOf(entry), awaitsCalculation) is { } xml)
                    mended[entry.FullName] = xml;
        }
        if (mended.Count > 0)
            Replace(package, mended);
        package.Position = 0;
        return package;
    }

    // The library reads #REF! and a formula without its value as empty cells, which would pass for "no predecessor".
    private static string? Mended(ReadOnlySpan<byte> sheet, bool awaitsCalculation)
    {
        if (sheet.IndexOf(" t=\"e\""u8) < 0 && sheet.IndexOf("</f>"u8) < 0 && sheet.IndexOf(":f>"u8) < 0)
            return null;
        // Latin-1 carries every byte through unchanged.
        var xml = Encoding.Latin1.GetString(sheet);
        var mended = Formula()
            .Replace(ErrorType().Replace(xml, "$1 t=\"str\""), cell =>
            {
                var (prefix, attributes, value) = (
                    cell.Groups["prefix"],
                    cell.Groups["attributes"].Value,
                    cell.Groups["value"]
                );
                var isEmptyText =
                    value.Success && value.Length == 0 && attributes.Contains("t=\"str\"", StringComparison.Ordinal);
                // Some writers put 0 for every formula, and ask the spreadsheet to calculate on opening.
                return isEmptyText || (value.Length > 0 && !awaitsCalculation)
                    ? cell.Value
                    : $"<{prefix}c{CellType().Replace(attributes, "")} t=\"str\"><{prefix}v>{Cell.Uncalculated.Text}</{prefix}v></{prefix}c>";
            });
        return mended == xml ? null : mended;
    }

    private static void Replace(MemoryStream package, Dictionary<string, string> parts)
    {
        using var zip = new ZipArchive(package, ZipArchiveMode.Update, leaveOpen: true);
        foreach (var (part, xml) in parts)
        {
            zip.GetEntry(part)!.Delete();
            using var stream = zip.CreateEntry(part, CompressionLevel.NoCompression).Open();
            stream.Write(Encoding.Latin1.GetBytes(xml));
        }
    }

    private static byte[] BytesOf(ZipArchiveEntry entry)
    {
        var bytes = new byte[entry.Length];
        using var stream = entry.Open();
        stream.ReadExactly(bytes);
        return bytes;
    }

    [GeneratedRegex("""(<(?:\w{1,20}:)?c\b[^<>]{0,200}) t="e"(?=[\s>])""")]
    private static partial Regex ErrorType();

    // A cell with a formula whose value is missing, empty or 0.
    [GeneratedRegex(
        """
            <(?<prefix>(\w{1,20}:)?)c(?<attributes>(\s[^<>/]{0,200})?)>\s*
            <\k<prefix>f\b[^<>]{0,200}(/>|>[^<]*</\k<prefix>f>)\s*
            (<\k<prefix>v\s*((?<value>)/>|>(?<value>0?)</\k<prefix>v>)\s*)?
            </\k<prefix>c>
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Formula();

    [GeneratedRegex(@"\st=""\w*""")]
    private static partial Regex CellType();
}
