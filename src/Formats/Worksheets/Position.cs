using System.Globalization;
using System.Text.RegularExpressions;

namespace EventSourcedLines.Formats.Worksheets;

/// <summary>Where a row of a worksheet stands in the line. Each number counts from 1, and is 0 where the row has none.</summary>
internal readonly partial record struct Position(int Station, int Robot, int Step)
{
    public static Position? Parse(string text) =>
        Spelling().Match(text) is { Success: true, Groups: var parts }
            ? new(Number(parts[1]), Number(parts[2]), Number(parts[3]))
            : null;

    // The letters keep a spreadsheet from making a date of it.
    public override string ToString() => $"S{Station}{(Robot > 0 ? $"-R{Robot}" : "")}{(Step > 0 ? $"-{Step}" : "")}";

    private static int Number(Group digits) =>
        digits.Success ? int.Parse(digits.Value, CultureInfo.InvariantCulture) : 0;

    [GeneratedRegex(@"^S([0-9]{1,9})(?:-R([0-9]{1,9})(?:-([0-9]{1,9}))?)?\z", RegexOptions.IgnoreCase)]
    private static partial Regex Spelling();
}
