using EventSourcedLines.Engine;
using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Formats.Sheets;
using EventSourcedLines.Formats.Tables.Fields;
using EventSourcedLines.Formats.Tables.Headers;
using EventSourcedLines.Formats.Tables.Times;
using EventSourcedLines.Formats.Text;
using Google.Protobuf.Reflection;

namespace EventSourcedLines.Formats.Tables;

/// <summary>What all steps of reading a task table share: the checked options, the faults and the notes.</summary>
internal sealed class TableReading
{
    private readonly char? _separator;
    private readonly Dictionary<Dimension, IdSpellings> _listedIds = [];

    public TableReading(DesignSource source, FileFaults faults)
    {
        Source = source;
        Faults = faults;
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

        _separator = Sign(source.Separator);
        if (_separator is null && source.Separator.Length > 0)
            Refuse("separator", "--separator", source.Separator, "tab, space and any one ASCII sign but a quote");
        faults.ThrowIfAny();
    }

    public DesignSource Source { get; }

    public FileFaults Faults { get; }

    public List<string> Notes { get; } = [];

    /// <summary>The headers that --column gave.</summary>
    public Dictionary<ColumnKind, string> NamedColumns { get; } = [];

    /// <summary>The kinds of <see cref="NamedColumns"/> that some table has answered.</summary>
    public HashSet<ColumnKind> AnsweredColumns { get; } = [];

    /// <summary>The headers that --column gave for the fields of a line model.</summary>
    public List<(FieldRoute Route, string Header)> NamedFields { get; } = [];

    /// <summary>The line model that --model gave.</summary>
    public FieldDescriptor? LineModel { get; }

    public Dimension? TimesBy { get; }

    /// <summary>The design as far as it is known, which decides what headers mean. Null when no design is being read.</summary>
    public Design? Design
    {
        get;
        set
        {
            field = value;
            _listedIds.Clear();
        }
    }

    /// <summary>The unit of the task times, once they are read.</summary>
    public TimeUnit TaskUnit { get; set; } = TimeUnit.Second;

    /// <summary>The places of other times that were read as seconds for want of a unit.</summary>
    public List<string> UnitlessTimes { get; } = [];

    public TimeUnit? TimeUnit { get; }

    public char? DecimalMark { get; }

    /// <summary>The robots or the variants that the design lists.</summary>
    public IdSpellings ListedIds(Dimension side) =>
        _listedIds.GetValueOrDefault(side) ?? (_listedIds[side] = new IdSpellings(NamedThings.IdsOf(Design!, side)));

    public void NoteSkipped(string noun, List<string> skipped)
    {
        if (skipped.Count > 0)
            Notes.Add($"Skipped {noun}{(skipped.Count == 1 ? "" : "s")} {Wording.List(skipped)}.");
    }

    /// <param name="text">The file's text, if it has been decoded already.</param>
    /// <param name="score">How well a separator has split the text, where a task table's header cannot tell.</param>
    /// <param name="mostRows">The limit on the rows of text.</param>
    public List<Sheet> SheetsOf(
        InputFile file,
        TextFile? text = null,
        Func<Sheet, int>? score = null,
        int mostRows = FileLimits.MostRows
    )
    {
        if (WorkbookSheets.Recognises(file))
            return WorkbookSheets.Read(file);
        text ??= TextFile.Decode(file, Source.Encoding);
        if (text.Text.AsSpan().TrimStart() is ['<', '?' or '!' or 'h' or 't', ..])
            throw new BadInputException(file.Name, "This is HTML or XML. Open it and save the table as xlsx or CSV.");
        Notes.AddRange(text.Notes);
        return
        [
            TextSheet.Read(
                text,
                _separator,
                score ?? (sheet => Table.Find(StackedHeaders.Join(sheet), this)?.Score ?? 0),
                mostRows
            ),
        ];
    }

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
        Faults.Add(field, $"{option} does not take {FileFaults.Quote(value)}. The choices are {choices}.");
}
