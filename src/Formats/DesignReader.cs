using EventSourcedLines.Engine;
using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Formats.Instances;
using EventSourcedLines.Formats.Messages;
using EventSourcedLines.Formats.Tables;
using EventSourcedLines.Formats.Text;

namespace EventSourcedLines.Formats;

/// <summary>Reads a design from any file that the product knows, telling the format from the content.</summary>
public static class DesignReader
{
    /// <exception cref="BadInputException">With every fault found, each at its place in the file.</exception>
    public static ParsedDesign Read(DesignSource source)
    {
        if (source.File is null)
            throw new BadInputException("file", "No file was given.");

        var faults = new FileFaults();
        var draft = ReadDraft(source, faults);
        LineModels.ApplyDefault(draft.Parsed.Design);
        faults.AddPlaced(DesignValidator.Validate(draft.Parsed.Design), draft.PlaceOf);
        faults.ThrowIfAny();
        return draft.Parsed;
    }

    private static DesignDraft ReadDraft(DesignSource source, FileFaults faults)
    {
        var file = TextFile.Decode(source.File);
        if (AlbReader.Recognises(file))
            return AlbReader.Read(file, faults);
        if (In2Reader.Recognises(file))
            return In2Reader.Read(file, faults);
        if (DesignFileReader.Recognises(file))
            return DesignFileReader.Read(file, faults);
        return TaskTableReader.Read(file, faults);
    }
}
