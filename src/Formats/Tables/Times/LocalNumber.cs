using System.Buffers;
using System.Globalization;

namespace EventSourcedLines.Formats.Tables.Times;

/// <summary>Numbers as any locale spells them: 1234.5, 1.234,5, 1 234,5 or 1'234.5.</summary>
internal static class LocalNumber
{
    private const NumberStyles Plain =
        NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;

    private static readonly SearchValues<char> DigitsAndMarks = SearchValues.Create("0123456789.,");

    /// <summary>Whether text is only digits and marks, as nearly every time is.</summary>
    public static bool IsBare(string text) => !text.AsSpan().ContainsAnyExcept(DigitsAndMarks);

    /// <summary>The number under this decimal mark, or null when the text is none under it.</summary>
    public static double? Parse(string text, char decimalMark)
    {
        var thousandsMark = decimalMark == '.' ? ',' : '.';
        var wholeLength = text.AsSpan().IndexOfAny(decimalMark, 'e', 'E') is >= 0 and var end ? end : text.Length;
        var whole = text.AsSpan(0, wholeLength);
        ReadOnlySpan<char> groupMarks = [thousandsMark, '\'', '’', ' ', '\u00A0', '\u202F'];
        var groups = whole.ContainsAny(groupMarks) ? text[..wholeLength].Split(groupMarks) : null;
        // The framework's parser takes thousands marks anywhere, and would read "12,5" as 125.
        if (text.AsSpan(wholeLength).Contains(thousandsMark) || (groups is not null && !AreThousands(groups)))
            return null;
        var plain = (groups is null ? text : string.Concat(groups) + text[wholeLength..])
            .Replace(decimalMark, '.')
            .Replace('−', '-');
        // Adding zero turns -0 into 0.
        return double.TryParse(plain, Plain, CultureInfo.InvariantCulture, out var number) ? number + 0.0 : null;
    }

    /// <summary>The only decimal mark under which the text is a number, or null when both or neither will do.</summary>
    public static char? MarkShownBy(string text) =>
        (Parse(text, '.'), Parse(text, ',')) switch
        {
            (not null, null) => '.',
            (null, not null) => ',',
            _ => null,
        };

    private static bool AreThousands(string[] groups) =>
        groups[0].TrimStart('-', '+', '−') is [not '0', ..] and { Length: <= 3 }
        && groups.Skip(1).All(group => group.Length == 3);
}
