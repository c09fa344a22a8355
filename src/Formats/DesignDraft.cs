using System.Globalization;
using System.Text.RegularExpressions;

namespace EventSourcedLines.Formats;

/// <summary>What a format's reader made of a file, before it is validated.</summary>
/// <param name="PlaceOf">Turns a field path such as "tasks[3].time" into a place in the file.</param>
internal sealed partial record DesignDraft(ParsedDesign Parsed, Func<string, string> PlaceOf)
{
    /// <summary>The task's index and its field that a path names, or null when it names no task.</summary>
    public static (int Index, string Field)? TaskOf(string path) =>
        TaskPath().Match(path) is { Success: true } match
            ? (int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture), match.Groups[2].Value)
            : null;

    [GeneratedRegex(@"^tasks\[([0-9]+)\]\.?(.*)", RegexOptions.Singleline)]
    private static partial Regex TaskPath();
}
