using EventSourcedLines.Engine;
using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Formats.Sheets;
using EventSourcedLines.Formats.Tables.Fields;
using EventSourcedLines.Formats.Tables.Headers;
using EventSourcedLines.Formats.Tables.Times;
using EventSourcedLines.Formats.Text;

namespace EventSourcedLines.Formats.Tables;

/// <summary>What all steps of reading a task table share: the checked options, the faults and the notes.</summary>
internal sealed class TableReading(DesignSource source, FileFaults faults)
{
    private readonly Dictionary<Dimension, IdSpellings> _listedIds = [];

    public DesignSource Source => source;

    public TableOptions Options { get; } = new(source);

    public FileFaults Faults => faults;

    public List<string> Notes { get; } = [];

    /// <summary>The kinds of <see cref="TableOptions.NamedColumns"/> that some table has answered.</summary>
    public HashSet<ColumnKind> AnsweredColumns { get; } = [];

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

    /// <summary>The robots or the variants that the design lists.</summary>
    public IdSpellings ListedIds(Dimension side) =>
        _listedIds.GetValueOrDefault(side) ?? (_listedIds[side] = new IdSpellings(NamedThings.IdsOf(Design!, side)));

    public void NoteSkipped(string noun, List<string> skipped)
    {
        if (skipped.Count > 0)
            Notes.Add($"Skipped {Wording.Named(noun, skipped)}.");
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
                Options.Separator,
                score ?? (sheet => Table.Find(StackedHeaders.Join(sheet), this)?.Score ?? 0),
                mostRows
            ),
        ];
    }
}
