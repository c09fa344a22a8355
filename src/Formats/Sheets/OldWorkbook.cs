using System.Text;
using EventSourcedLines.Engine.Validation;

namespace EventSourcedLines.Formats.Sheets;

/// <summary>Checks an xls workbook for what the workbook library would misread.</summary>
internal static class OldWorkbook
{
    public const string PasswordAdvice = "The workbook has a password. Save it without one.";

    private static ReadOnlySpan<byte> ErrorCodes => [0x00, 0x07, 0x0F, 0x17, 0x1D, 0x24, 0x2A];

    public static MemoryStream Open(InputFile file)
    {
        var bytes = file.Content.Span;
        // An xlsx workbook with a password has the container of an xls.
        if (bytes.IndexOf(Encoding.Unicode.GetBytes("EncryptedPackage")) >= 0)
            throw new BadInputException(file.Name, PasswordAdvice);
        return HoldsCellError(bytes)
            ? throw new BadInputException(
                file.Name,
                "The workbook has an error such as #REF! in a cell, which in an xls file reads like an empty cell. Mend it, or save the workbook as xlsx."
            )
            : new MemoryStream(file.Content.ToByteArray());
    }

    // A BOOLERR record with its error flag, or a FORMULA record whose result is an error.
    private static bool HoldsCellError(ReadOnlySpan<byte> bytes)
    {
        for (; bytes.Length >= 18; bytes = bytes[1..])
        {
            var code = bytes switch
            {
                [0x05, 0x02, 8, 0, _, _, _, 0, _, _, var error, 1, ..] => error,
                [0x06, 0x00, _, _, _, _, _, 0, _, _, 2, _, var error, _, _, _, 0xFF, 0xFF, ..] => error,
                _ => byte.MaxValue,
            };
            if (ErrorCodes.Contains(code))
                return true;
        }
        return false;
    }
}
