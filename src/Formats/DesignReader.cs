using EventSourcedLines.Engine;
using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Formats.Instances;
using EventSourcedLines.Formats.Messages;
using EventSourcedLines.Formats.Sheets;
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
        if (draft.Parsed.AsBuilt is { } asBuilt)
            StationColumn.PutInWorkingOrder(asBuilt, draft.Parsed.Design);
        return draft.Parsed;
    }

    private static DesignDraft ReadDraft(DesignSource source, FileFaults faults)
    {
        if (WorkbookSheets.Recognises(source.File))
            return TaskTableReader.Read(source, text: null, faults);

        var file = TextFile.Decode(source.File, source.Encoding);
        var draft =
            AlbReader.Recognises(file) ? AlbReader.Read(file, faults)
            : RobotMatrixReader.Recognises(file) ? RobotMatrixReader.Read(file, faults)
            : In2Reader.Recognises(file) ? In2Reader.Read(file, faults)
            : DesignFileReader.Recognises(file) ? DesignFileReader.Read(file, faults)
            : null;
        if (draft is null)
            return TaskTableReader.Read(source, file, faults);

        // Passing over either would give a design other than the one that was asked for.
        if (source.TimeUnit.Length > 0)
            faults.Add(file.Name, "--time-unit is for task tables. This file's times are in seconds.");
        if (source.PrecedenceFile is not null)
            faults.Add(file.Name, "--precedence-file is for task tables. This file holds its own precedence.");
        draft.Parsed.Notes.Add(file.Notes);
        return draft;
    }
}
