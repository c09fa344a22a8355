using System.Text;
using EventSourcedLines.Engine;
using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Formats.Samples;
using EventSourcedLines.Formats.Worksheets;
using EventSourcedLines.Formats.Writing;
using Google.Protobuf;

namespace EventSourcedLines.Formats;

/// <summary>Writes the files that a planner hands on. Each method refuses a format that cannot hold its subject.</summary>
public static class FileWriter
{
    private static readonly FileFormat[] Tables = [FileFormat.Csv, FileFormat.Tsv, FileFormat.Xlsx];

    /// <summary>A valid design. As YAML, JSON or a table it reads back unchanged.</summary>
    public static byte[] Write(Design design, FileFormat format) =>
        format switch
        {
            FileFormat.Dot => Encoding.UTF8.GetBytes(DotWriter.Write(design, layout: null)),
            FileFormat.Alb => Encoding.UTF8.GetBytes(AlbWriter.Write(design)),
            _ => Document(design, format) ?? Table(DesignSheets.Of(design), format, "A design"),
        };

    /// <summary>
    /// The adopted layout as a layout file, a station worksheet, or the precedence graph with a frame for each station.
    /// A worksheet shows the revision's own evaluation, since only the ledger has the measurements that a design links.
    /// </summary>
    public static byte[] WriteLayout(DesignRevision revision, FileFormat format)
    {
        var layout = revision.Adoption?.Layout
            ?? throw new BadInputException("layout_only", $"Revision {revision.Revision} has no layout.");
        return format switch
        {
            FileFormat.Dot => Encoding.UTF8.GetBytes(DotWriter.Write(revision.Design, layout)),
            FileFormat.Xlsx => WorkbookWriter.Write(
                EvaluationSheets.Of(revision.Evaluation).Prepend(new WorksheetWriter(revision).Sheet())
            ),
            _ => Document(layout, format)
                ?? Table([new WorksheetWriter(revision).Sheet()], format, "A station worksheet"),
        };
    }

    /// <summary>Measurements, which <see cref="SamplesReader"/> reads back unchanged. The usual format is CSV.</summary>
    public static byte[] Write(TimeSet set, FileFormat format) =>
        format switch
        {
            FileFormat.Json => Encoding.UTF8.GetBytes(MessageFile.ToJson(set)),
            _ when format == FileFormat.Unspecified || Tables.Contains(format) => Table(
                [SampleSheet.Of(set)],
                format,
                "A time set"
            ),
            _ => throw new BadInputException(
                "format",
                $"A time set cannot be written as {Wording.Name(format)}. Its formats are csv, tsv, xlsx and json."
            ),
        };

    public static byte[] Write(Comparison comparison, FileFormat format) =>
        Table([ChangeSheets.Of(comparison)], format, "A comparison");

    public static byte[] Write(IEnumerable<Event> history, FileFormat format) =>
        Table([ChangeSheets.Of(history)], format, "A history");

    /// <summary>The format that a file's ending stands for, or null.</summary>
    public static FileFormat? FormatOf(string fileName) =>
        Path.GetExtension(fileName).ToLowerInvariant() switch
        {
            ".yaml" or ".yml" => FileFormat.Yaml,
            ".json" => FileFormat.Json,
            ".csv" => FileFormat.Csv,
            ".tsv" => FileFormat.Tsv,
            ".xlsx" => FileFormat.Xlsx,
            ".dot" or ".gv" => FileFormat.Dot,
            ".alb" => FileFormat.Alb,
            _ => null,
        };

    internal static byte[] Table(IEnumerable<OutputSheet> sheets, FileFormat format, string subject) =>
        format switch
        {
            FileFormat.Csv or FileFormat.Unspecified => TextSheetWriter.Write(sheets, ','),
            FileFormat.Tsv => TextSheetWriter.Write(sheets, '\t'),
            FileFormat.Xlsx => WorkbookWriter.Write(sheets),
            _ => throw new BadInputException(
                "format",
                $"{subject} cannot be written as {Wording.Name(format)}. The formats of tables are {Wording.List(Tables.Select(table => Wording.Name(table)))}."
            ),
        };

    private static byte[]? Document(IMessage message, FileFormat format) =>
        format switch
        {
            FileFormat.Yaml or FileFormat.Unspecified => Encoding.UTF8.GetBytes(MessageFile.ToYaml(message)),
            FileFormat.Json => Encoding.UTF8.GetBytes(MessageFile.ToJson(message)),
            _ => null,
        };
}
