using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Unicode;
using EventSourcedLines.Engine.Validation;

namespace EventSourcedLines.Formats.Text;

/// <summary>Decodes bytes by their byte-order mark, else by the option, else by what they look like.</summary>
internal static class TextDecoder
{
    private const int SampleBytes = 4096;

    // UTF-32 comes first, because its little-endian mark starts with that of UTF-16.
    private static readonly Encoding[] Marked =
    [
        new UTF32Encoding(bigEndian: false, byteOrderMark: true, throwOnInvalidCharacters: true),
        new UTF32Encoding(bigEndian: true, byteOrderMark: true, throwOnInvalidCharacters: true),
        new UnicodeEncoding(bigEndian: false, byteOrderMark: true, throwOnInvalidBytes: true),
        new UnicodeEncoding(bigEndian: true, byteOrderMark: true, throwOnInvalidBytes: true),
        new UTF8Encoding(encoderShouldEmitUTF8Identifier: true, throwOnInvalidBytes: true),
    ];

    public static (string Text, string? GuessedEncoding) Decode(InputFile file, string? option)
    {
        var named = string.IsNullOrEmpty(option) ? null : Named(option);
        var advice = option is null
            ? "Save the file as UTF-8."
            : "Save the file as UTF-8, or name its encoding, as in --encoding windows-1251.";
        if ((Array.Find(Marked, marked => file.Content.Span.StartsWith(marked.Preamble)) ?? named) is { } stated)
            return (Strictly(file, stated, advice), null);

        var bytes = file.Content.Span;
        var sample = bytes[..Math.Min(bytes.Length, SampleBytes)];
        if (UnmarkedWide(sample) is { } wide)
            return (Strictly(file, wide, advice), null);
        if (IsBinary(sample))
            throw new BadInputException(file.Name, "The file is neither text nor an xlsx workbook.");
        if (Utf8.IsValid(bytes) || IsMostlyUtf8(bytes))
            return (Strictly(file, Marked[^1], advice), null);

        var guessed = CodePages.Guess(bytes)
            ?? throw new BadInputException(
                FileFaults.Line(
                    file.Name,
                    bytes[..bytes.IndexOfAnyInRange((byte)0x80, (byte)0xFF)].Count((byte)'\n') + 1
                ),
                $"The text is not UTF-8, and its encoding cannot be told. {advice}"
            );
        return (guessed.GetString(bytes), guessed.WebName);
    }

    private static Encoding Named(string name)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var plain = name.Trim().ToLowerInvariant().Replace("utf8", "utf-8", StringComparison.Ordinal);
        try
        {
            return int.TryParse(
                plain.StartsWith("cp", StringComparison.Ordinal) ? plain[2..] : plain,
                CultureInfo.InvariantCulture,
                out var page
            )
                ? Encoding.GetEncoding(page, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback)
                : Encoding.GetEncoding(plain, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new BadInputException(
                "encoding",
                $"--encoding {FileFaults.Quote(name)} is not known. Use a name such as utf-8, utf-16 or windows-1252."
            );
        }
    }

    private static string Strictly(InputFile file, Encoding encoding, string advice)
    {
        try
        {
            return encoding.GetString(file.Content.Span);
        }
        catch (DecoderFallbackException error)
        {
            var before = file.Content.Span[..Math.Clamp(error.Index, 0, file.Content.Length)];
            throw new BadInputException(
                FileFaults.Line(file.Name, before.Count((byte)'\n') + 1),
                $"The bytes here are not {encoding.WebName} text. {advice}"
            );
        }
    }

    // Digits and separators are ASCII, so wide text has zero bytes at fixed places in its characters.
    private static Encoding? UnmarkedWide(ReadOnlySpan<byte> sample)
    {
        Span<int> zeros = [0, 0, 0, 0];
        for (var index = 0; index < sample.Length; index++)
            zeros[index % 4] += sample[index] == 0 ? 1 : 0;
        var often = sample.Length / 12;
        return (zeros[0] > often, zeros[1] > often, zeros[2] > often, zeros[3] > often) switch
        {
            (false, true, true, true) => Marked[0],
            (true, true, true, false) => Marked[1],
            (false, true, false, true) => Marked[2],
            (true, false, true, false) => Marked[3],
            _ => null,
        };
    }

    private static bool IsBinary(ReadOnlySpan<byte> sample)
    {
        var controls = 0;
        foreach (var value in sample.TrimEnd((byte)0))
            controls += value is < 9 or (> 13 and < 26) ? 1 : 0;
        return sample.StartsWith("%PDF-"u8) || controls > 2 + sample.Length / 50;
    }

    // UTF-8 with a few broken bytes must not be read as a code page, which would garble all its other letters.
    private static bool IsMostlyUtf8(ReadOnlySpan<byte> bytes)
    {
        var balance = 0;
        while (!bytes.IsEmpty)
        {
            var status = Rune.DecodeFromUtf8(bytes, out _, out var used);
            balance += status != OperationStatus.Done ? -1 : Math.Sign(used - 1);
            bytes = bytes[used..];
        }
        return balance > 0;
    }
}
