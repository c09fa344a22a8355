using EventSourcedLines.Engine;
using EventSourcedLines.Engine.Fields;
using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Formats.Instances;
using EventSourcedLines.Formats.Messages;
using EventSourcedLines.Formats.Sheets;
using EventSourcedLines.Formats.Tables;
using EventSourcedLines.Formats.Tables.Fields;
using EventSourcedLines.Formats.Tables.Tasks;
using EventSourcedLines.Formats.Text;
using EventSourcedLines.Formats.Writing;

namespace EventSourcedLines.Formats;

/// <summary>Reads a design from any file that the product knows, telling the format from the content.</summary>
public static class DesignReader
{
    /// <param name="settings">What the caller will apply. A fault that they mend is no reason to refuse the file.</param>
    /// <exception cref="BadInputException">With every fault found, each at its place in the file.</exception>
    public static ParsedDesign Read(DesignSource source, IEnumerable<Setting>? settings = null)
    {
        if (source.File is null)
            throw new BadInputException("file", "No file was given.");

        var faults = new FileFaults();
        var draft = ReadDraft(source, faults);
        var design = draft.Parsed.Design;
        LineModels.ApplyDefault(design);
        var found = DesignValidator.Validate(design);
        if (found.Count > 0 && !faults.Any && settings?.Any() == true)
        {
            design = design.Clone();
            Settings.Apply(design, settings);
            var left = DesignValidator.Validate(design);
            found = [.. found.Intersect(left)];
            BadInputException.ThrowIfAny(design, found.Count == 0 ? left : []);
        }
        faults.AddPlaced(found, draft.PlaceOf);
        faults.ThrowIfAny();
        if (draft.Parsed.AsBuilt is { } asBuilt)
            StationColumn.PutInWorkingOrder(asBuilt, design);
        return draft.Parsed;
    }

    private static DesignDraft ReadDraft(DesignSource source, FileFaults faults)
    {
        if (WorkbookSheets.Recognises(source.File))
            return TaskTableReader.Read(source, text: null, faults);

        var file = TextFile.Decode(source.File, source.Encoding);
        var draft =
            DesignSheets.Start(file.Text) ? null
            : AlbReader.Recognises(file) ? AlbReader.Read(file, faults)
            : RobotMatrixReader.Recognises(file) ? RobotMatrixReader.Read(file, faults)
            : In2Reader.Recognises(file) ? In2Reader.Read(file, faults)
            : DocumentSigns.HoldsDesign(file) ? DesignFileReader.Read(file, faults)
            : null;
        if (draft is null)
            return TaskTableReader.Read(source, file, faults);

        // Passing over either would give a design other than the one that was asked for.
        if (source.TimeUnit.Length > 0)
            faults.Add(file.Name, "--time-unit is for task tables. This file's times are in seconds.");
        if (source.PrecedenceFile is not null)
            faults.Add(file.Name, "--precedence-file is for task tables. This file holds its own precedence.");
        if (source.ParametersFile is not null || source.TimesBy.Length > 0)
            faults.Add(file.Name, "--parameters and --times-by are for task tables. Use --set to change this design.");
        if (
            source.LineModel.Length > 0
            && LineModelFields.Find(source.LineModel) != LineModelFields.Of(draft.Parsed.Design)
        )
            faults.Add(
                file.Name,
                $"--model is for task tables. This file holds a {LineModels.Of(draft.Parsed.Design).Name}."
            );
        draft.Parsed.Notes.Add(file.Notes);
        return draft;
    }
}
