using System.Text.RegularExpressions;
using EventSourcedLines.Engine;
using EventSourcedLines.Formats.Text;

namespace EventSourcedLines.Formats.Messages;

/// <summary>Reads the design message as YAML or JSON.</summary>
internal static partial class DesignFileReader
{
    public static bool Recognises(TextFile file)
    {
        var first = file.Lines().FirstOrDefault().Text ?? "#";
        return DocumentStart().IsMatch(first)
            || TasksKey().IsMatch(file.Text)
            || file.Lines().Take(20).All(IsYaml)
            || (YamlLine().IsMatch(first) && ListItem().IsMatch(file.Text));
    }

    public static DesignDraft Read(TextFile file, FileFaults faults)
    {
        var document = new Document(file);
        var design = new Design();
        var binder = new MessageBinder(document, faults);
        binder.Fill(design);
        if (!binder.KeptShape)
            faults.ThrowIfAny();
        var note =
            $"Read a {(document.IsJson ? "JSON" : "YAML")} design file with {Wording.Count(design.Tasks.Count, "task")}.";
        return new DesignDraft(new ParsedDesign { Design = design, Notes = { note } }, document.PlaceOf);
    }

    // A table may have a title such as "Line: doors", but its rows do not go on like that.
    private static bool IsYaml((int Number, string Text) line) => YamlLine().IsMatch(line.Text);

    [GeneratedRegex(@"^(\{|\[\s*(\{|$)|---(\s|$)|%YAML|/[/*])")]
    private static partial Regex DocumentStart();

    [GeneratedRegex("""^ *["']?tasks["']? *:\s*[-\[#&]""", RegexOptions.Multiline)]
    private static partial Regex TasksKey();

    [GeneratedRegex(@"^ *- +\{?\w+: ", RegexOptions.Multiline)]
    private static partial Regex ListItem();

    [GeneratedRegex("""^(-+(\s|$)|["']?[\w -]+["']?:(\s|$))""")]
    private static partial Regex YamlLine();
}
