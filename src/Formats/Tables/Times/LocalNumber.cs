using System.Globalization;
using System.Text.RegularExpressions;

namespace EventSourcedLines.Formats.Tables.Times;

/// <summary>Numbers as any locale spells them: 1234.5, 1.234,5, 1 234,5 or 1'234.5.</summary>
internal static partial class LocalNumber
{
    /// <summary>The number under this decimal mark, or null when the text is none under it.</summary>
    public static double? Parse(string text, char decimalMark)
    {
        var match = (decimalMark == '.' ? WithPoint() : WithComma()).Match(text);
        if (!match.Success)
            return null;
        var whole = string.Concat(match.Groups["whole"].Value.Where(char.IsAsciiDigit));
        var plain = $"0{whole}.{match.Groups["fraction"].Value}{match.Groups["power"].Value}";
        var size = double.Parse(plain, NumberStyles.Float, CultureInfo.InvariantCulture);
        return text[0] is '-' or '−' ? 0 - size : size;
    }

    /// <summary>The only decimal mark under which the text is a number, or null when both or neither will do.</summary>
    public static char? MarkShownBy(string text) =>
        (Parse(text, '.'), Parse(text, ',')) switch
        {
            (not null, null) => '.',
            (null, not null) => ',',
            _ => null,
        };

    [GeneratedRegex(
        @"^[-+−]?(?=\.?[0-9])(?<whole>[0-9]*|[1-9][0-9]{0,2}([,'’ \u00A0\u202F][0-9]{3})+)(\.(?<fraction>[0-9]*))?(?<power>[eE][-+]?[0-9]{1,3})?\z"
    )]
    private static partial Regex WithPoint();

    [GeneratedRegex(
        @"^[-+−]?(?=,?[0-9])(?<whole>[0-9]*|[1-9][0-9]{0,2}([.'’ \u00A0\u202F][0-9]{3})+)(,(?<fraction>[0-9]*))?(?<power>[eE][-+]?[0-9]{1,3})?\z"
    )]
    private static partial Regex WithComma();
}
