using System.Text;
using UtfUnknown;

namespace EventSourcedLines.Formats.Text;

/// <summary>
/// Tells the code page of text that is not Unicode. A task list has too few accents for a statistical detector, so
/// Latin pages are judged by whether they spell one alphabet, and the detector is kept for other scripts.
/// </summary>
internal static class CodePages
{
    private const int SampleBytes = 64 * 1024;
    private const float LeastConfidence = 0.7f;
    private const string Western = "äöüßàâçéèêëîïôùûœáíñóúãõòåæ";
    private const string Signs = "\u00A0°ºªµ²³×±€£§·Øø«»„“”‘’´–—…½¼¿¡©®™•";
    private const string SignsInsideWords = "\u00A0’´–—×";

    // The more usual page comes first and wins a tie.
    private static readonly (int Page, string Letters)[] Latin =
    [
        (1252, Western),
        (1254, "çğıİöşüâîû"),
        (1250, "ąćęłńóśźż"),
        (1250, "áčďéěíňóřšťúůýžäôľ"),
        (1250, "áéíóöőúüű"),
        (1250, "ăâîşţ"),
        (850, Western),
        (10000, Western),
    ];

    /// <summary>The likeliest encoding, or null when none is convincing.</summary>
    public static Encoding? Guess(ReadOnlySpan<byte> bytes)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var start = Math.Max(0, bytes.IndexOfAnyInRange((byte)0x80, (byte)0xFF) - 1);
        var sample = bytes.Slice(start, Math.Min(bytes.Length - start, SampleBytes)).ToArray();
        var high = sample.Count(value => value >= 0x80);
        var inRuns = Enumerable
            .Range(2, Math.Max(0, sample.Length - 2))
            .Count(at => (sample[at] & sample[at - 1] & sample[at - 2]) >= 0x80);
        var (encoding, misfits) = Latin
            .Select(latin => (Encoding: Encoding.GetEncoding(latin.Page), latin.Letters))
            .Select(latin => (latin.Encoding, Misfits: Misfits(latin.Encoding.GetString(sample), latin.Letters)))
            .MinBy(latin => latin.Misfits);
        // Accents stand among plain letters; whole words of high bytes are another script.
        return 3 * inRuns <= high && 5 * misfits <= high ? encoding : OtherScript(sample);
    }

    private static Encoding? OtherScript(byte[] sample) =>
        CharsetDetector.DetectFromBytes(sample).Detected is { Confidence: >= LeastConfidence } found
            ? found.Encoding
            : null;

    private static int Misfits(string text, string letters)
    {
        var misfits = 0;
        for (var at = 0; at < text.Length; at++)
        {
            var sign = text[at];
            if (char.IsAscii(sign))
                continue;
            var before = at > 0 ? text[at - 1] : ' ';
            var beforeLetter = at + 1 < text.Length && char.IsLetter(text[at + 1]);
            var fits =
                letters.Contains(char.ToLowerInvariant(sign)) || letters.Contains(sign)
                    ? !(char.IsUpper(sign) && char.IsLower(before))
                    : (char.IsLetter(before) && beforeLetter ? SignsInsideWords : Signs).Contains(sign);
            misfits += fits ? 0 : 1;
        }
        return misfits;
    }
}
