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
        List<string> partsWithErrors;
        using (var zip = new ZipArchive(package, ZipArchiveMode.Read, leaveOpen: true))
        {
            // The zip reader stops each entry at its declared length, so the declared lengths bound the work.
            if (zip.Entries.Sum(entry => entry.Length) > FileLimits.MostUnpackedBytes)
                throw FileLimits.Exceeded(file.Name, FileLimits.MostUnpackedBytes >> 20, "MiB when unpacked");
            if (!zip.Entries.Any(entry => entry.FullName.EndsWith("workbook.xml", StringComparison.OrdinalIgnoreCase)))
                throw new BadInputException(
                    file.Name,
                    "This archive is no xlsx workbook. Save the table as xlsx or CSV."
                );
            partsWithErrors = [.. zip.Entries.Where(HoldsCellErrors).Select(entry => entry.FullName)];
        }
        if (partsWithErrors.Count > 0)
            TurnErrorsIntoText(package, partsWithErrors);
        package.Position = 0;
        return package;
    }

    private static bool HoldsCellErrors(ZipArchiveEntry entry) =>
        entry.FullName.Contains("worksheets/", StringComparison.OrdinalIgnoreCase)
        && BytesOf(entry).AsSpan().IndexOf(" t=\"e\""u8) >= 0;

    // The library reads #REF! as an empty cell, so a broken link to a predecessor would pass for "none".
    private static void TurnErrorsIntoText(MemoryStream package, List<string> parts)
    {
        using var zip = new ZipArchive(package, ZipArchiveMode.Update, leaveOpen: true);
        foreach (var part in parts)
        {
            var entry = zip.GetEntry(part)!;
            // Latin-1 carries every byte through unchanged.
            var xml = ErrorType().Replace(Encoding.Latin1.GetString(BytesOf(entry)), "$1 t=\"str\"");
            entry.Delete();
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
}
