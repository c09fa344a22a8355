using EventSourcedLines.Engine.Fields;
using EventSourcedLines.Formats.Tables.Fields;
using EventSourcedLines.Formats.Writing;
using Google.Protobuf;

namespace EventSourcedLines.Formats.Starters;

/// <summary>A small design of each line model, with comments, for a planner to overwrite.</summary>
public static class StarterFiles
{
    private const string Remark = "  # ";

    /// <param name="lineModel">Such as "body-shop".</param>
    public static byte[] Write(string lineModel, FileFormat format)
    {
        var model = LineModelFields.Named(lineModel, "model");
        using var resource = typeof(StarterFiles).Assembly.GetManifestResourceStream(
            $"{LineModelFields.NameOf(model)}.yaml"
        )!;
        var file = new InputFile { Content = ByteString.FromStream(resource) };
        if (format is FileFormat.Yaml or FileFormat.Unspecified)
            return file.Content.ToByteArray();

        var design = MessageFile.Read<Design>(file);
        return format is FileFormat.Csv or FileFormat.Tsv or FileFormat.Xlsx
            ? FileWriter.Table(Commented(design, file.Content.ToStringUtf8()), format, "A starter")
            : FileWriter.Write(design, format);
    }

    // A remark after a key goes beside its parameter, and the lines of comment go on a sheet of their own.
    private static List<OutputSheet> Commented(Design design, string yaml)
    {
        var lines = yaml.Split('\n', StringSplitOptions.TrimEntries);
        var remarks = lines
            .Where(line => line.Contains(Remark, StringComparison.Ordinal))
            .ToDictionary(line => line.Split(':')[0], line => line.Split(Remark)[1]);
        object?[] WithRemark(object?[] row) =>
            [
                .. row,
                FieldPath
                    .Parse((string)row[0]!)
                    .Select(step => remarks.GetValueOrDefault(step.Field))
                    .FirstOrDefault(remark => remark is not null),
            ];

        return
        [
            .. DesignSheets
                .Of(design)
                .Select(sheet =>
                    sheet.Name == DesignSheets.Parameters
                        ? new OutputSheet(sheet.Name, [.. sheet.Header, "meaning"], [.. sheet.Rows.Select(WithRemark)])
                        : sheet
                ),
            new(
                "Notes",
                ["notes"],
                [.. lines.Where(line => line.StartsWith('#')).Select(line => new object?[] { line[2..] })]
            ),
        ];
    }
}
