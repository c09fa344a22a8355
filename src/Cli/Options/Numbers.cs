using System.Globalization;
using EventSourcedLines.Engine.Validation;

namespace EventSourcedLines.Cli.Options;

/// <summary>Reads the lists and ranges that options take. Decimals keep 0.1 + 0.2 at 0.3.</summary>
internal static class Numbers
{
    private const int MostValues = 10_000;

    /// <summary>"5%" as "0.05". Other text is left for the field to judge.</summary>
    private static string Chance(string text) =>
        text.EndsWith('%') && TryRead(text[..^1]) is { } percent
            ? (percent / 100).ToString(CultureInfo.InvariantCulture)
            : text;

    /// <summary>"1,4,8", or "FROM:TO:STEP" with both ends included.</summary>
    public static List<double> List(string text, string option)
    {
        var isRange = text.Contains(':');
        var numbers = text.Split(isRange ? ':' : ',', StringSplitOptions.TrimEntries)
            .Select(part =>
                TryRead(Chance(part))
                ?? throw new BadInputException(
                    option,
                    $"\"{part}\" is not a number. Write values as 1,4,8 or as FROM:TO:STEP."
                )
            )
            .ToList();
        if (!isRange)
            return numbers.ConvertAll(number => (double)number);
        if (
            numbers is not [var from, var to, > 0 and var step]
            || to < from
            || (double)(to - from) / (double)step >= MostValues
        )
            throw new BadInputException(
                option,
                $"\"{text}\" is not a rising range FROM:TO:STEP of fewer than {MostValues} values."
            );
        return [.. Enumerable.Range(0, (int)((to - from) / step) + 1).Select(index => (double)(from + index * step))];
    }

    private static decimal? TryRead(string text) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && Math.Abs(number) < 1e20m
            ? number
            : null;
}
