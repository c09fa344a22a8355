using EventSourcedLines.Engine;
using EventSourcedLines.Formats.Tables.Fields;
using EventSourcedLines.Formats.Tables.Headers;
using EventSourcedLines.Formats.Tables.Times;
using Google.Protobuf.Reflection;

namespace EventSourcedLines.Formats.Tables;

/// <summary>The options for reading a table, parsed and checked.</summary>
internal sealed class TableOptions
{
    private readonly FileFaults _faults = new();

    public TableOptions(DesignSource source)
    {
        foreach (var (field, header) in source.Columns)
        {
            var kind = ColumnKind.All.FirstOrDefault(kind =>
                Words.Key(kind.Field).TrimEnd('s') == Words.Key(field).TrimEnd('s')
            );
            if (kind is not null && !field.Contains('['))
                NamedColumns[kind] = header.Trim();
            else if (FieldRoute.Parse(LineTask.Descriptor, field.Replace('-', '_')) is { } route)
                NamedFields.Add((route, header.Trim()));
            else
                Refuse(
                    "columns",
                    "--column",
                    field,
                    Wording.List([
                        .. ColumnKind.All.Select(known => known.Field),
                        "any other field of a task, such as copies or times[R1]",
                    ])
                );
        }

        LineModel = LineModelFields.Find(source.LineModel);
        if (LineModel is null && source.LineModel.Length > 0)
            Refuse("line_model", "--model", source.LineModel, LineModelFields.Choices);

        TimesBy = KeyedHeader.Of(new Header(source.TimesBy.Replace('-', ' '))) is { Key: "" } named ? named.By : null;
        if (TimesBy is null && source.TimesBy.Length > 0)
            Refuse("times_by", "--times-by", source.TimesBy, "robot and variant");

        TimeUnit = TimeUnit.Find(Words.Key(source.TimeUnit));
        if (TimeUnit is null && source.TimeUnit.Length > 0)
            Refuse("time_unit", "--time-unit", source.TimeUnit, TimeUnit.Choices);

        DecimalMark = Sign(source.DecimalMark);
        if (DecimalMark is not ('.' or ',') && source.DecimalMark.Length > 0)
            Refuse("decimal_mark", "--decimal", source.DecimalMark, "point and comma");

        Separator = Sign(source.Separator);
        if (Separator is null && source.Separator.Length > 0)
            Refuse("separator", "--separator", source.Separator, "tab, space and any one ASCII sign but a quote");
        _faults.ThrowIfAny();
    }

    /// <summary>The headers that --column gave.</summary>
    public Dictionary<ColumnKind, string> NamedColumns { get; } = [];

    /// <summary>The headers that --column gave for the fields of a line model.</summary>
    public List<(FieldRoute Route, string Header)> NamedFields { get; } = [];

    public FieldDescriptor? LineModel { get; }

    public Dimension? TimesBy { get; }

    public TimeUnit? TimeUnit { get; }

    public char? DecimalMark { get; }

    public char? Separator { get; }

    private static char? Sign(string option) =>
        option.ToLowerInvariant() switch
        {
            "tab" or "\\t" or "\t" => '\t',
            "space" => ' ',
            "comma" => ',',
            "semicolon" => ';',
            "point" or "dot" => '.',
            [>= ' ' and <= '~' and not '"' and var sign] when !char.IsLetterOrDigit(sign) => sign,
            _ => null,
        };

    private void Refuse(string field, string option, string value, string choices) =>
        _faults.Add(field, $"{option} does not take {FileFaults.Quote(value)}. The choices are {choices}.");
}
