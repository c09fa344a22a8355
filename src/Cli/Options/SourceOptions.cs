using System.CommandLine;
using EventSourcedLines.Cli.Invoking;
using EventSourcedLines.Cli.Output;
using EventSourcedLines.Engine.Fields;
using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Formats;
using static EventSourcedLines.Cli.Options.CommonOptions;

namespace EventSourcedLines.Cli.Options;

/// <summary>The options that settle how a file is read.</summary>
internal static class SourceOptions
{
    private static readonly Option<string[]> Columns = Of<string[]>(
        "--column",
        "FIELD=HEADER",
        "Name a table's column for a field, such as time=Dauer. Repeatable."
    );
    private static readonly Option<string?> TimeUnit = Of<string?>(
        "--time-unit",
        "UNIT",
        "The unit of a table's times: s, ms, min, cmin, h or tmu."
    );
    private static readonly Option<string[]> Sheets = Of<string[]>(
        "--sheet",
        "NAME",
        "A sheet of a workbook to read. Repeatable."
    );
    private static readonly Option<string?> Encoding = Of<string?>(
        "--encoding",
        "NAME",
        "The text's encoding, such as windows-1250."
    );
    private static readonly Option<string?> Separator = Of<string?>(
        "--separator",
        "CHARACTER",
        "The character between cells, or tab or space."
    );
    private static readonly Option<string?> DecimalMark = Of<string?>(
        "--decimal",
        "MARK",
        "The decimal mark of a table's times: . or ,"
    );
    private static readonly Option<string?> PrecedenceFile = Of<string?>(
        "--precedence-file",
        "FILE",
        "A second table that holds the precedence."
    );
    private static readonly Option<string?> Model = Of<string?>(
        "--model",
        "MODEL",
        "The line model of a table that names none: robot-line, body-shop, cell-line or batch-line."
    );
    private static readonly Option<string?> ParametersFile = Of<string?>(
        "--parameters",
        "FILE",
        "A design file that gives a table everything but its tasks."
    );
    private static readonly Option<string?> TimesBy = Of<string?>(
        "--times-by",
        "robot|variant",
        "What a table's several time columns differ by."
    );

    public static Symbol[] All => [.. ForSamples, PrecedenceFile, Model, ParametersFile, TimesBy];

    /// <summary>Those that apply to a file of measurements.</summary>
    public static Symbol[] ForSamples => [Columns, TimeUnit, Sheets, Encoding, Separator, DecimalMark];

    public static DesignSource SourceOf(Invocation invocation, string path)
    {
        var source = new DesignSource
        {
            File = LocalFiles.Read(path),
            PrecedenceFile = invocation.Get(PrecedenceFile) is { } precedence ? LocalFiles.Read(precedence) : null,
            ParametersFile = invocation.Get(ParametersFile) is { } parameters ? LocalFiles.Read(parameters) : null,
            LineModel = invocation.Get(Model) ?? "",
            TimesBy = invocation.Get(TimesBy) ?? "",
            TimeUnit = invocation.Get(TimeUnit) ?? "",
            Sheets = { invocation.Get(Sheets) ?? [] },
            Encoding = invocation.Get(Encoding) ?? "",
            Separator = invocation.Get(Separator) ?? "",
            DecimalMark = invocation.Get(DecimalMark) ?? "",
        };
        foreach (var column in (invocation.Get(Columns) ?? []).Select(FieldPath.ParseSetting))
            source.Columns[column.Path] = column.Value;
        return source;
    }

    public static TimeSetSource TimeSetSourceOf(Invocation invocation, string path)
    {
        var table = SourceOf(invocation, path);
        return new TimeSetSource
        {
            File = table.File,
            Columns = { table.Columns },
            TimeUnit = table.TimeUnit,
            Sheet =
                table.Sheets.Count < 2
                    ? table.Sheets.FirstOrDefault("")
                    : throw new BadInputException(Sheets.Name, "Measurements are read from one sheet."),
            Encoding = table.Encoding,
            Separator = table.Separator,
            DecimalMark = table.DecimalMark,
        };
    }

    /// <summary>Reads the file here as the server will, and says what was understood.</summary>
    public static (DesignSource Source, ParsedDesign Parsed) Read(Invocation invocation, string path)
    {
        var source = SourceOf(invocation, path);
        var parsed = DesignReader.Read(source, SettingOptions.Read(invocation));
        foreach (var note in parsed.Notes)
            Terminal.Say(note);
        return (source, parsed);
    }
}
