using System.Text.RegularExpressions;
using EventSourcedLines.Engine;
using EventSourcedLines.Formats.Messages;
using EventSourcedLines.Formats.Sheets;
using EventSourcedLines.Formats.Tables.Headers;
using EventSourcedLines.Formats.Tables.Relations;
using EventSourcedLines.Formats.Tables.Times;
using EventSourcedLines.Formats.Text;
using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace EventSourcedLines.Formats.Tables.Fields;

/// <summary>Reads the cells under one label into a field of any type.</summary>
internal sealed partial class FieldValues
{
    private const int LongestRange = 1000;
    private const int LongestNumber = 60;

    private readonly FieldRoute _route;
    private readonly Header _label;
    private readonly TableReading _reading;
    private readonly DecimalMarks _marks;
    private bool _notedNoUnit;

    /// <param name="times">The reader of the cells, where the field is a duration.</param>
    public FieldValues(
        FieldRoute route,
        Header label,
        IEnumerable<Cell> cells,
        Sheet sheet,
        TableReading reading,
        TimeColumn? times = null
    )
    {
        (_route, _label, _reading) = (route, label, reading);
        Times = route.IsDuration ? times ?? new TimeColumn(label, cells, sheet.Separator, reading) : null;
        var numbers = route.Value.FieldType is FieldType.Double or FieldType.Int32 && !route.IsDuration ? cells : [];
        // A path is the schema's spelling, and so are the numbers under it.
        var isPath = route.Path == label.Text;
        _marks = new DecimalMarks(
            numbers
                .Where(cell => cell is { Kind: CellKind.Text, Text.Length: < LongestNumber })
                .Select(cell => Bare(cell.Text)),
            sheet.Separator,
            thousandsAreLikely: !isPath && route.Leaf.Name != "weight" || sheet.Separator is null && !route.IsList,
            reading.Options.DecimalMark
        );
    }

    public TimeColumn? Times { get; }

    /// <summary>Whether a cell says that there is no value: a dash, "n/a", or infinity for a time. A zero is a value.</summary>
    public static bool IsBlank(Cell cell) =>
        cell.IsEmpty
        || (
            cell.Kind == CellKind.Text
            && !cell.Text.Any(char.IsDigit)
            && (
                TaskList.MeansNone(cell.Text)
                || Words.Key(cell.Text) is "inf" or "infinity" or "x" or "cannot" or "nein"
            )
        );

    /// <summary>Puts the cell's value into the message, or records why it cannot.</summary>
    public void Read(Cell cell, IMessage target, Func<string> place)
    {
        if (cell.IsEmpty)
            return;
        if (cell.Kind == CellKind.Uncalculated)
            _reading.Faults.Add(place(), Cell.UncalculatedFault);
        else if (_route.RivalIn(target) is { } rival)
            _reading.Faults.Add(place(), $"Give either {rival.Name} or {_route.Path}, not both.");
        else if (_route.Value.FieldType == FieldType.Message)
            ReadMessage(cell, target, place());
        else if (_route.IsList)
            foreach (var item in Items(cell))
                ReadOne(item, target, place);
        else if (_route.Value.FieldType is FieldType.String or FieldType.Bool || !IsBlank(cell) || IsChoice(cell))
            ReadOne(cell, target, place);
    }

    private bool IsChoice(Cell cell) =>
        _route.Value.FieldType == FieldType.Enum && EnumNames.Find(_route.Value.EnumType, cell.Text) is not null;

    private void ReadOne(Cell cell, IMessage target, Func<string> place)
    {
        var fault = $"which is not {ScalarValues.Expectation(_route.Value)}.";
        var value = _route.Value.FieldType switch
        {
            FieldType.String => cell.Text,
            FieldType.Bool => Truth(cell),
            FieldType.Enum => FieldNames.Choice(_route.Value.EnumType, cell.Text) is { } choice
                ? Enum.ToObject(_route.Value.EnumType.ClrType, choice.Number)
                : null,
            FieldType.Double => Times is null ? Number(cell, ref fault) : Times.Read(cell, out fault),
            FieldType.Int32 => Number(cell, ref fault) is { } number
            && double.IsInteger(number)
            && Math.Abs(number) <= int.MaxValue
                ? (int)number
                : null,
            _ => ScalarValues.Parse(_route.Value, cell.Text),
        };
        if (value is null)
            _reading.Faults.Add(place(), $"The value of {_route.Path} is {FileFaults.Quote(cell.Text)}, {fault}");
        else
            _route.Put(target, value);
        if (Times is { AssumedSeconds: true } && !_notedNoUnit)
        {
            _notedNoUnit = true;
            _reading.UnitlessTimes.Add(place());
        }
    }

    public static bool? Truth(Cell cell) =>
        cell.Text is "✓" or "✔" or "*" || Synonyms.Mean("yes", Words.Key(cell.Text)) ? true
        : Synonyms.Mean("no", Words.Key(cell.Text)) || TaskList.MeansNone(cell.Text) ? false
        : null;

    private double? Number(Cell cell, ref string fault)
    {
        if (_route.Leaf.Name is "weight" or "weight_limit" && _label.Words is [.., "g" or "lb" or "lbs" or "t" or "n"])
        {
            fault = "and weights are in kilograms. Convert the column.";
            return null;
        }
        var number =
            cell.Kind == CellKind.Number ? cell.Number
            : cell.Text.Length < LongestNumber ? _marks.Read(Bare(cell.Text), ref fault)
            : null;
        // A risk is a fraction. Shares count in any unit, or in percent.
        var isPercent = cell.Text.EndsWith('%') || _label.Text.Contains('%');
        return isPercent && _route.Leaf.Name == "limit" ? number / 100 : number;
    }

    private static string Bare(string amount) => UnitSign().Replace(amount, "").Trim();

    private IEnumerable<Cell> Items(Cell cell)
    {
        if (ExactText.ReadList(cell.Text) is { } exact)
            return exact.Select(item => new Cell(item, CellKind.Exact));
        var text = cell.Text is ['[', .. var inner, ']'] ? inner : cell.Text;
        var items = _route.Value.FieldType switch
        {
            FieldType.Double => NumberBreak().Split(text),
            _ when TaskList.MeansNone(text) => [],
            FieldType.Int32 when Words.Key(text) is "all" or "any" or "alle" => [],
            FieldType.Int32 => Dash().Replace(text, "-").Split([.. ",;|. \n"]).SelectMany(WholeNumbers),
            FieldType.Enum => text.Split([.. ",;|/+&\n"]),
            _ => text.Split([.. ",;|\n"]),
        };
        return items.Select(item => new Cell(item.Trim())).Where(item => !item.IsEmpty);
    }

    private static IEnumerable<string> WholeNumbers(string item) =>
        item.Split('-') is [var from, var to]
        && ushort.TryParse(from, out var first)
        && ushort.TryParse(to, out var last)
        && last - first is >= 0 and < LongestRange
            ? Enumerable.Range(first, last - first + 1).Select(number => $"{number}")
            : [item];

    // The cell is written as it would be in a design file.
    private void ReadMessage(Cell cell, IMessage target, string place)
    {
        var key = cell.Text.Contains('"') ? $"\"{_route.Leaf.Name}\"" : _route.Leaf.Name;
        var (text, message) = _route.IsList
            ? ($"{{{key}: {cell.Text}}}", _route.OpenOwner(target))
            : (cell.Text, _route.Open(target));
        new MessageBinder(new Document(new TextFile(place, text)), _reading.Faults).Fill(message);
    }

    [GeneratedRegex(@"^(R?\p{Sc}|EUR|USD)|(\p{Sc}|%|EUR|USD|TL|kg|m2|m²|pcs|x)\z", RegexOptions.IgnoreCase)]
    private static partial Regex UnitSign();

    [GeneratedRegex(@"[;|\s]+|,\s+")]
    private static partial Regex NumberBreak();

    [GeneratedRegex(" ?[-–] ?")]
    private static partial Regex Dash();
}
