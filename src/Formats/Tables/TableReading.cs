using EventSourcedLines.Engine;
using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Formats.Sheets;
using EventSourcedLines.Formats.Tables.Headers;
using EventSourcedLines.Formats.Tables.Times;
using EventSourcedLines.Formats.Text;

namespace EventSourcedLines.Formats.Tables;

/// <summary>What all steps of reading a task table share: the checked options, the faults and the notes.</summary>
internal sealed class TableReading
{
    private readonly char? _separator;

    public TableReading(DesignSource source, FileFaults faults)
    {
        Source = source;
        Faults = faults;
        foreach (var (field, header) in source.Columns)
        {
            var kind = ColumnKind.All.FirstOrDefault(kind =>
                Words.Key(kind.Field).TrimEnd('s') == Words.Key(field).TrimEnd('s')
            );
            if (kind is null)
                Refuse("columns", "--column", field, Wording.List(ColumnKind.All.Select(known => known.Field)));
            else
                NamedColumns[kind] = header.Trim();
        }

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

    public TimeUnit? TimeUnit { get; }

    public char? DecimalMark { get; }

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
        return [TextSheet.Read(text, _separator, score ?? (sheet => Table.Find(sheet, this)?.Score ?? 0), mostRows)];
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
