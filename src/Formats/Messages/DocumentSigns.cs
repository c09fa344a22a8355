using System.Text.RegularExpressions;
using EventSourcedLines.Formats.Text;

namespace EventSourcedLines.Formats.Messages;

/// <summary>Tells YAML and JSON from separated text.</summary>
internal static partial class DocumentSigns
{
    // A table may have a title such as "Line: doors", but its rows do not go on like that.
    public static bool HoldsDesign(TextFile file) =>
        DocumentStart().IsMatch(FirstLine(file))
        || TasksKey().IsMatch(file.Text)
        || file.Lines().Take(20).All(line => YamlLine().IsMatch(line.Text))
        || (YamlLine().IsMatch(FirstLine(file)) && ListItem().IsMatch(file.Text));

    public static bool HoldsTimeSet(TextFile file) => SeriesStart().IsMatch(file.Text);

    /// <summary>Enough for text that is known to be no table.</summary>
    public static bool StartsAsDocument(TextFile file) =>
        FirstLine(file) is var first && (DocumentStart().IsMatch(first) || YamlLine().IsMatch(first));

    private static string FirstLine(TextFile file) => file.Lines().FirstOrDefault().Text ?? "#";

    [GeneratedRegex("""\A\s*\{\s*("series"\s*:|\})""")]
    private static partial Regex SeriesStart();

    [GeneratedRegex(@"^(\{|\[\s*(\{|$)|---(\s|$)|%YAML|/[/*])")]
    private static partial Regex DocumentStart();

    [GeneratedRegex("""^ *["']?tasks["']? *:\s*[-\[#&]""", RegexOptions.Multiline)]
    private static partial Regex TasksKey();

    [GeneratedRegex(@"^ *- +\{?\w+: ", RegexOptions.Multiline)]
    private static partial Regex ListItem();

    [GeneratedRegex("""^(-+(\s|$)|["']?[\w -]+["']?:(\s|$))""")]
    private static partial Regex YamlLine();
}
