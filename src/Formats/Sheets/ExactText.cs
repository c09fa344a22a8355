using System.Globalization;
using System.Text;
using System.Text.Json;

namespace EventSourcedLines.Formats.Sheets;

/// <summary>
/// Spells text that a cell would not keep, such as text with a space at its end: as an apostrophe and a JSON string.
/// A list whose items hold separators is a JSON list.
/// </summary>
internal static class ExactText
{
    /// <summary>Whether a spreadsheet would calculate the text, were it to open it from a CSV file.</summary>
    public static bool LooksLikeFormula(ReadOnlySpan<char> text) => text.TrimStart() is ['=' or '+' or '-' or '@', ..];

    /// <summary>The text itself where it reads back unchanged, and else its exact spelling.</summary>
    public static string Spell(string text) => Survives(text) ? text : Of(text);

    public static string Of(string text) => $"'{Quote(text)}";

    public static string? Read(string spelled) => spelled is ['\'', '"', .., '"'] ? Parse<string>(spelled[1..]) : null;

    public static string[]? ReadList(string spelled) =>
        spelled is ['[', '"', .., '"', ']'] && Parse<string[]>(spelled) is { } items && !items.Contains(null)
            ? items
            : null;

    public static string Quote(string text)
    {
        var quoted = new StringBuilder("\"");
        foreach (var (index, sign) in text.Index())
        {
            if (sign is '"' or '\\')
                quoted.Append('\\').Append(sign);
            else if (IsUnprintable(sign) || StartsWorkbookEscape(text.AsSpan(index)))
                quoted.Append(CultureInfo.InvariantCulture, $"\\u{(int)sign:x4}");
            else
                quoted.Append(sign);
        }
        return quoted.Append('"').ToString();
    }

    public static bool IsUnprintable(char sign) => char.IsControl(sign) || sign is '\uFEFF' or '\uFFFD' or >= '\uFFFE';

    private static bool Survives(string text) =>
        text is [not '\'', ..]
        && Cell.OfText(text).Text == text
        && !text.Any(sign => sign != '\n' && IsUnprintable(sign))
        && !text.Index().Any(sign => StartsWorkbookEscape(text.AsSpan(sign.Index)));

    // A workbook reads _x000D_ as the character of that number.
    private static bool StartsWorkbookEscape(ReadOnlySpan<char> text) => text is ['_', 'x', _, _, _, _, '_', ..];

    private static T? Parse<T>(string json)
        where T : class
    {
        try
        {
            return JsonSerializer.Deserialize<T>(json);
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
