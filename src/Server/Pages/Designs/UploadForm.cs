using System.Buffers.Text;
using EventSourcedLines.Engine.Fields;
using EventSourcedLines.Engine.Validation;
using Google.Protobuf;

namespace EventSourcedLines.Server.Pages.Designs;

/// <summary>Reads the upload form. The server keeps nothing between preview and recording: the files come back in it.</summary>
internal static class UploadForm
{
    public const string MainFile = "file";
    public const string PrecedenceFile = "precedence_file";

    public static async Task<string?> RecordAsync(Visit visit)
    {
        if (visit.Text("step") != "record")
            return null;
        var (source, settings) = (SourceOf(visit), visit.Settings("cycle_time", "max_stations"));
        var receipt = visit.Text("replaces") is { Length: > 0 } name
            ? await visit.Designs.ReplaceContentAsync(
                visit.Stamp(
                    new ReplaceContentRequest
                    {
                        Name = name,
                        KeepLayout = visit.Text("as_built").Length == 0,
                        Source = source,
                        Settings = { settings },
                    }
                )
            )
            : await visit.Designs.CreateDesignAsync(
                visit.Stamp(
                    new CreateDesignRequest
                    {
                        Name = visit.Text("name"),
                        Source = source,
                        Settings = { settings },
                    }
                )
            );
        return Links.After(receipt);
    }

    public static DesignSource SourceOf(Visit visit)
    {
        var source = new DesignSource
        {
            File = FileOf(visit, MainFile) ?? throw new BadInputException(MainFile, "Choose a file."),
            PrecedenceFile = FileOf(visit, PrecedenceFile),
            LineModel = visit.Text("line_model"),
            TimesBy = visit.Text("times_by"),
            TimeUnit = visit.Text("time_unit"),
            Encoding = visit.Text("encoding"),
            Separator = visit.Text("separator"),
            DecimalMark = visit.Text("decimal_mark"),
            Sheets = { visit.Lines("sheets") },
        };
        foreach (var column in visit.Lines("columns").Select(FieldPath.ParseSetting))
            source.Columns[column.Path] = column.Value;
        return source;
    }

    /// <summary>The file that was just chosen, or else the one that the preview carried on.</summary>
    public static InputFile? FileOf(Visit visit, string field)
    {
        if (visit.Form?.Files[field] is { FileName.Length: > 0 } chosen)
        {
            using var stream = chosen.OpenReadStream();
            return new InputFile { Name = Path.GetFileName(chosen.FileName), Content = ByteString.FromStream(stream) };
        }
        var (name, content) = (visit.Text($"{field}_name"), visit.Text($"{field}_content"));
        return name.Length > 0 && Base64Url.IsValid(content)
            ? new InputFile
            {
                Name = name,
                Content = UnsafeByteOperations.UnsafeWrap(Base64Url.DecodeFromChars(content)),
            }
            : null;
    }
}
