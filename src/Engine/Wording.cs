using System.Globalization;
using System.Text.RegularExpressions;
using Fastenshtein;

namespace EventSourcedLines.Engine;

/// <summary>How numbers, lists and names appear in sentences.</summary>
public static partial class Wording
{
    /// <summary>The unit of a figure that is 1 or 0.</summary>
    public const string YesOrNo = "yes/no";

    public static string Number(double value) =>
        value.ToString(
            value != 0 && Math.Abs(value) is < 1e-4 or >= 1e15 ? "G6" : "0.######",
            CultureInfo.InvariantCulture
        );

    public static string Seconds(double seconds) => $"{Number(seconds)} s";

    /// <summary>A figure with its unit, to three decimals where that leaves enough digits. Money has no sign here.</summary>
    public static string Amount(double value, string unit)
    {
        var number = Math.Abs(value) >= 1 ? Number(Math.Round(value, 3)) : Number(value);
        return unit switch
        {
            "" or "money" => number,
            YesOrNo => value == 0 ? "no" : "yes",
            "m2" => $"{number} m²",
            _ => $"{number} {unit}",
        };
    }

    public static string Count(long count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";

    /// <summary>"task a", or "tasks a and b".</summary>
    public static string Named(string noun, IEnumerable<string> names)
    {
        var all = names.ToList();
        return $"{noun}{(all.Count == 1 ? "" : "s")} {List(all)}";
    }

    /// <summary>"a, b and c", cut short after <paramref name="most"/> items.</summary>
    public static string List(IEnumerable<string> items, int most = 12)
    {
        var all = items.ToList();
        if (all.Count > most)
            return $"{string.Join(", ", all.Take(most))} and {all.Count - most} more";
        return all.Count < 2 ? string.Concat(all) : $"{string.Join(", ", all[..^1])} and {all[^1]}";
    }

    /// <summary>The text, cut off after this many characters but never inside a surrogate pair.</summary>
    public static string Shortened(string text, int most) =>
        text.Length <= most ? text : $"{text[..(char.IsLowSurrogate(text[most]) ? most - 1 : most)]}...";

    /// <summary>An enum value as the command line spells it: CycleTime is "cycle-time".</summary>
    public static string Name(Enum value) => WordStart().Replace(value.ToString(), "-$0").ToLowerInvariant();

    /// <summary>The known name that a mistyped one most likely means, or null when none is close.</summary>
    public static string? Nearest(string typed, IEnumerable<string> known)
    {
        var lower = typed.ToLowerInvariant();
        return known
            .Select(name => (Name: name, Edits: Levenshtein.Distance(lower, name.ToLowerInvariant())))
            .Where(match =>
                match.Edits <= Math.Max(2, typed.Length / 3)
                || (typed.Length > 3 && match.Name.Contains(typed, StringComparison.OrdinalIgnoreCase))
            )
            .OrderBy(match => match.Edits)
            .Select(match => match.Name)
            .FirstOrDefault();
    }

    [GeneratedRegex("(?<!^)[A-Z]")]
    private static partial Regex WordStart();
}
