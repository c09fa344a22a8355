using EventSourcedLines.Engine;
using EventSourcedLines.Formats.Messages;
using EventSourcedLines.Formats.Sheets;
using EventSourcedLines.Formats.Tables.Fields;
using EventSourcedLines.Formats.Tables.Headers;
using EventSourcedLines.Formats.Tables.Tasks;
using EventSourcedLines.Formats.Tables.Times;
using EventSourcedLines.Formats.Text;
using Google.Protobuf.Reflection;

namespace EventSourcedLines.Formats.Tables.Parameters;

/// <summary>
/// Reads all of a design but its tasks: from --parameters, or else from a sheet of parameters, the sheets of lists
/// and the rows around the task table.
/// </summary>
internal sealed class TableParameters
{
    private const int RowsSearched = 100;

    private readonly TableReading _reading;
    private readonly Dictionary<string, string> _places = [];
    private readonly List<LabelledValue> _cycleTimes = [];
    private readonly List<string> _read = [];
    private readonly Func<string, string>? _placeInFile;

    /// <summary>Takes the sheets that are its own. The task table's columns depend on what they say.</summary>
    public TableParameters(SheetChoice sheets, TableReading reading)
    {
        _reading = reading;
        if (reading.Source.ParametersFile is { } file)
        {
            var draft = DesignFileReader.Read(TextFile.Decode(file, reading.Source.Encoding), reading.Faults);
            (Design, _placeInFile, IsModelStated) = (draft.Parsed.Design, draft.PlaceOf, true);
            reading.Notes.Add(
                $"The parameters are from {file.Name}{(Design.Tasks.Count > 0 ? ", without its tasks" : "")}."
            );
            Design.Tasks.Clear();
            if (Design.LineModelCase == Design.LineModelOneofCase.None)
                Design.MergeFrom(LineModelFields.Blank(reading.Options.LineModel ?? LineModelFields.Default));
            StatedLineModel.EnsureAgrees(LineModelFields.Of(Design), file.Name, reading.Options);
            return;
        }

        var sheet =
            sheets.Left.Count < 2
                ? null
                : sheets.Take("parameters", sheet => Synonyms.Mean("parameters", Words.Key(sheet.Name)) ? sheet : null);
        var listed = sheet is null ? [] : LabelledValue.Listed(sheet).Where(row => !row.Value.IsEmpty).ToList();
        var model = StatedLineModel.Find(listed, sheets.Left, reading.Options);
        IsModelStated = model is not null;
        Design = LineModelFields.Blank(model ?? LineModelFields.Default);
        foreach (var list in DesignList.AllOf(Design).TakeWhile(_ => sheets.Left.Count > 1))
            sheets.Take(list.Path, other => ListSheet.Find(list, other, reading))?.ReadInto(Design, _places, reading);
        ReadListed(listed);
    }

    public Design Design { get; }

    /// <summary>False where the design is a robot line only because nothing says otherwise.</summary>
    public bool IsModelStated { get; }

    /// <summary>Reads what stands above and below the tasks, and a cycle time from the sheets that are left.</summary>
    public void ReadAround(TaskTable tasks, IEnumerable<Sheet> otherSheets)
    {
        if (_placeInFile is not null)
            return;
        var table = tasks.Table;
        var around = table.TitleRows.Concat(table.Rows.Except(tasks.Rows).Take(RowsSearched));
        foreach (var statement in LabelledValue.Scattered(table.Sheet, around).Where(row => row.Label.Length > 0))
        {
            if (StatedCycleTime.IsLabel(statement.Label))
                _cycleTimes.Add(statement);
            // A note in the margin must not pass for a title, or for a list such as the vehicles.
            else if (
                RouteOf(statement.Label) is { } route
                && (
                    route.Path == statement.Label
                    || route is { IsList: false, Value.FieldType: not (FieldType.String or FieldType.Message) }
                )
                && !IsRead(route, statement)
            )
                Read(statement, route);
        }

        var elsewhere = otherSheets
            .Where(sheet => !sheet.IsHidden && Table.Find(sheet, _reading, byLetter: false)?.HoldsTasks != true)
            .SelectMany(sheet => LabelledValue.Scattered(sheet, sheet.Rows.Take(RowsSearched)));
        if (_cycleTimes.Count == 0)
            _cycleTimes.AddRange(
                StatedCycleTime
                    .BesideTasks(tasks)
                    .Concat(elsewhere)
                    .Where(statement => StatedCycleTime.IsLabel(statement.Label))
            );
        if (StatedCycleTime.Read(_cycleTimes.Take(RowsSearched), Design, _reading) is { } place)
            _places["cycle_time"] = place;
        if (_read.Count > 0)
            _reading.Notes.Add($"Read the parameters {Wording.List(_read.Distinct())}.");
    }

    /// <summary>The place of as much of a validator's path as the file holds, or null.</summary>
    public string? PlaceOf(string path)
    {
        if (_placeInFile is not null)
            return _placeInFile(path);
        for (var end = path.Length; end > 0; end = path.AsSpan(0, end).LastIndexOfAny('.', '['))
            if (_places.TryGetValue(path[..end], out var place))
                return place;
        return null;
    }

    private void ReadListed(List<LabelledValue> statements)
    {
        var skipped = new List<string>();
        foreach (var statement in statements.Where(statement => !StatedLineModel.IsLabel(statement)))
        {
            if (statement.Label != "cycle_time" && StatedCycleTime.IsLabel(statement.Label))
                _cycleTimes.Add(statement);
            else if (RouteOf(statement.Label) is { } route)
                Read(statement, route);
            else if (FieldNames.Find(Design.Descriptor, statement.Label) is { } foreign && !IsModelStated)
                _reading.Faults.Add(
                    statement.Place,
                    $"{FileFaults.Quote(statement.Label)} is a parameter of a {LineModelFields.NameOf(foreign.Root)}. Name the line model with --model, or in a row line_model."
                );
            else if (FieldNames.Slip(Design.Descriptor, statement.Label, IsOwn) is { } slip)
                _reading.Faults.Add(statement.Sheet.PlaceOf(statement.Row), $"The parameter {slip}");
            else
                skipped.Add(FileFaults.Quote(statement.Label));
        }
        if (skipped.Count > 0)
            _reading.Notes.Add($"Skipped, as no parameter of this line model: {Wording.List(skipped)}.");
    }

    private bool IsOwn(FieldDescriptor field) =>
        !LineModelFields.All.Contains(field) || field == LineModelFields.Of(Design);

    private FieldRoute? RouteOf(string label) =>
        (
            FieldRoute.Parse(Design.Descriptor, label)
            ?? FieldNames.Find(Design.Descriptor, label, IsOwn)
            ?? (
                label.Contains('[')
                    ? FieldRoute.Parse(Design.Descriptor, $"{LineModelFields.Of(Design).Name}.{label}")
                    : null
            )
        )
            is { Root.Name: not "tasks" } route
            ? route
            : null;

    // One cell may be found twice: as "label: value", and as a phrase.
    private bool IsRead(FieldRoute route, LabelledValue statement) =>
        _places.GetValueOrDefault(route.FaultPath) == statement.Place;

    private void Read(LabelledValue statement, FieldRoute route)
    {
        if (!_places.TryAdd(route.FaultPath, statement.Place) && !route.IsList)
        {
            _reading.Faults.Add(
                statement.Place,
                $"{route.Path} is given twice; it is also at {_places[route.FaultPath]}."
            );
            return;
        }
        if (route.IsDuration && route.Path != statement.Label && HeaderUnit.IsUnclear(statement.Header))
            _reading.Faults.Add(
                statement.Place,
                $"The unit of {FileFaults.Quote(statement.Label)} is not understood. The units are {TimeUnit.Choices}."
            );
        new FieldValues(route, statement.Header, [statement.Value], statement.Sheet, _reading).Read(
            statement.Value,
            Design,
            () => statement.Place
        );
        _read.Add(
            route.Steps.Count > 1 && LineModelFields.All.Contains(route.Root)
                ? route.Path[(route.Root.Name.Length + 1)..]
                : route.Path
        );
    }
}
