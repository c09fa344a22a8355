using EventSourcedLines.Engine;
using EventSourcedLines.Formats.Tables.Headers;
using EventSourcedLines.Formats.Tables.Times;
using Google.Protobuf.Reflection;

namespace EventSourcedLines.Formats.Tables.Fields;

/// <summary>Claims the task table's columns for a line model's fields: by path, by name, or by robot or variant.</summary>
internal sealed class FieldHeaders(Table table, Design design, TableReading reading)
{
    private const int RowsSampled = 20;

    private const Meanings NoKey =
        Meanings.OtherTime
        | Meanings.Predecessor
        | Meanings.Successor
        | Meanings.Station
        | Meanings.Total
        | Meanings.Pace
        | Meanings.Statistic
        | Meanings.Id
        | Meanings.Number
        | Meanings.Name
        | Meanings.Description;

    private readonly List<FieldColumn> _found = [];

    public static bool IsCommon(FieldDescriptor field) => field.Name is "id" or "name" or "time" or "predecessors";

    /// <summary>The field of this design's model that a planner's header names.</summary>
    public static FieldRoute? ByName(Design design, Header header)
    {
        var own = LineModels.Of(design).TaskFields;
        return FieldNames.Find(LineTask.Descriptor, header.Text, field =>
            own.Contains(field.FieldNumber) && !IsCommon(field) && field.FieldType != FieldType.Message
        );
    }

    public List<FieldColumn> Claim()
    {
        foreach (var (route, header) in reading.Options.NamedFields.Where(named => named.Header.Length > 0))
            if (table.Named(header) is { } column)
                Take(column, route, KeyedHeader.Of(column.Header).Unit);
        if (!table.HasHeader)
            return _found;

        foreach (var column in Open())
            if (ByPath(column.Header.Text) is { } route)
                Take(column, route, new Header("time"));
        // A field's own name goes before a synonym.
        var named = Open().Select(column => (Column: column, Route: ByName(design, column.Header)));
        foreach (
            var same in named.Where(pair => pair.Route is not null).GroupBy(pair => pair.Route!, pair => pair.Column)
        )
        {
            var exact = same.Where(column => FieldNames.KeyOf(column.Header.Text) == Words.Key(same.Key.Path)).ToList();
            if (!reading.Options.NamedFields.Exists(option => option.Route.Path == same.Key.Path))
                (exact.Count > 0 ? exact : [.. same]).ForEach(column => Take(column, same.Key, column.Header));
        }
        ClaimGroups();
        return _found;
    }

    private List<Column> Open() => [.. table.Unclaimed.Where(column => !table.IsNamed(column))];

    private FieldRoute? ByPath(string header) =>
        header.AsSpan().ContainsAny('[', '.')
        && FieldRoute.Parse(LineTask.Descriptor, header) is { } route
        && !IsCommon(route.Root)
        // "times[s]" states a unit, unless a robot is called so.
        && !(
            route.Steps is [({ Name: "times" }, { } key)]
            && TimeUnit.Find(key) is not null
            && Listed(Dimension.Robot, key) is null
        )
            ? route
            : null;

    private void ClaimGroups()
    {
        var parsed = Open().ConvertAll(column => (Column: column, Header: KeyedHeader.Of(column.Header)));
        var hasPlainTime =
            parsed.Exists(pair => pair.Header is { Measure: Measure.Time, Key: "" })
            || table
                .Candidates(ColumnKind.Time)
                .Exists(column => ColumnKind.Time.Rank(column.Header) < ColumnKind.Doubtful);
        var takesBareNames = !table.Has(ColumnKind.Time) && !_found.Exists(field => field.IsWorkTime);
        var keyed = parsed.FindAll(pair =>
            pair.Header.Key.Length > 0
            && (
                ListedSide(pair.Header) is not null
                || !new Header(pair.Header.Key).Says(NoKey)
                || pair.Header.Key.Length == 1
            )
            && (
                pair.Header.Measure != Measure.Unstated
                || ((takesBareNames || pair.Header.Share is not null) && HoldsTimes(pair.Column))
            )
        );
        var vehicles = keyed
            .Where(pair => design.BodyShop is not null && pair.Header.Measure == Measure.Copies)
            .Select(pair => pair.Header.Key)
            .ToHashSet();
        var isSettled = reading.Options.NamedColumns.GetValueOrDefault(ColumnKind.Time) is { Length: > 0 };

        foreach (var group in keyed.GroupBy(pair => (pair.Header.Measure, Side: SideOf(pair.Header))))
        {
            var isListed =
                reading.Options.TimesBy is not null || group.All(pair => ListedSide(pair.Header) is not null);
            if (group.Key.Side is not { } side || !(isListed || (group.Count() > 1 && !isSettled)))
                continue;
            foreach (var (column, header) in group)
                if (RouteOf(header, side) is { } route)
                    Take(column, route, header.Unit);
        }

        Dimension? SideOf(KeyedHeader header) =>
            ListedSide(header)
            ?? (vehicles.Count > 1 && vehicles.Contains(header.Key) ? Dimension.Variant : (Dimension?)null)
            ?? reading.Options.TimesBy
            ?? header.By
            ?? (
                design.BatchLine is not null
                && (header.Measure == Measure.Setup || (header.Measure == Measure.Time && !hasPlainTime))
                    ? Dimension.Robot
                    : null
            );
    }

    private bool HoldsTimes(Column column)
    {
        var cells = table
            .Rows.Take(RowsSampled)
            .Select(row => row[column.Index])
            .Where(cell => !FieldValues.IsBlank(cell))
            .ToList();
        return 2 * cells.Count(cell => cell.Text is [>= '0' and <= '9' or '.', ..]) >= cells.Count;
    }

    private Dimension? ListedSide(KeyedHeader header) =>
        Listed(Dimension.Robot, header) is not null ? Dimension.Robot
        : Listed(Dimension.Variant, header) is not null ? Dimension.Variant
        : null;

    private string? Listed(Dimension side, KeyedHeader header) =>
        Listed(side, header.FullKey) ?? Listed(side, header.Key) ?? Listed(side, header.FullKey.Split(' ')[^1]);

    private string? Listed(Dimension side, string name) => reading.ListedIds(side).Find(name);

    private FieldRoute? RouteOf(KeyedHeader header, Dimension side)
    {
        var key = Listed(side, header) ?? header.Key;
        var (field, inner) = (header.Measure, side, design.LineModelCase) switch
        {
            (_, _, Design.LineModelOneofCase.CellLine) => (null, null),
            (Measure.Setup, Dimension.Robot, Design.LineModelOneofCase.BatchLine) => ("setup_times", null),
            (Measure.Copies, Dimension.Variant, Design.LineModelOneofCase.BodyShop) => ("vehicles", "copies"),
            (Measure.Setup or Measure.Copies, _, _) => (null, null),
            (_, Dimension.Robot, _) => ("times", null),
            (_, _, Design.LineModelOneofCase.BodyShop) => ("vehicles", "time"),
            (_, _, Design.LineModelOneofCase.RobotLine) => ("variants", "time"),
            _ => ((string?)null, (string?)null),
        };
        if (field is null)
            return null;
        var map = LineTask.Descriptor.Fields[field];
        return inner is null
            ? new FieldRoute((map, key))
            : new FieldRoute((map, key), (map.MessageType.Fields[2].MessageType.Fields[inner], null));
    }

    private void Take(Column column, FieldRoute route, Header unit)
    {
        table.Claim([column.Index], column.Header.Text == route.Path ? route.Path : $"{route.Path} from {column}");
        _found.Add(new FieldColumn(column, route, unit));
    }
}
