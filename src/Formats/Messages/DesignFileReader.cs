using EventSourcedLines.Engine;
using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Formats.Text;

namespace EventSourcedLines.Formats.Messages;

/// <summary>Reads the design message as YAML or JSON.</summary>
internal static class DesignFileReader
{
    public static DesignDraft Read(TextFile file, FileFaults faults)
    {
        var document = new Document(file);
        if (document.Root is MapNode { Entries: [({ Text: "stations" }, ListNode)] })
            throw new BadInputException(file.Name, $"This is a layout file. {LayoutReader.NoDesignAdvice}");
        var design = new Design();
        var binder = new MessageBinder(document, faults);
        binder.Fill(design);
        if (!binder.KeptShape)
            faults.ThrowIfAny();
        var note =
            $"Read a {(document.IsJson ? "JSON" : "YAML")} design file with {Wording.Count(design.Tasks.Count, "task")}.";
        return new DesignDraft(new ParsedDesign { Design = design, Notes = { note } }, document.PlaceOf);
    }
}
