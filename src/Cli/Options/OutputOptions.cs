using System.CommandLine;
using EventSourcedLines.Cli.Invoking;
using EventSourcedLines.Engine;
using EventSourcedLines.Engine.Fields;
using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Formats;
using Google.Protobuf.Reflection;
using Grpc.Core;

namespace EventSourcedLines.Cli.Options;

/// <summary>The options that say where a file goes and in which format.</summary>
internal static class OutputOptions
{
    private static readonly EnumDescriptor Formats = FileReflection.Descriptor.FindTypeByName<EnumDescriptor>(
        nameof(FileFormat)
    );
    private static readonly Option<string?> Format = CommonOptions.Of<string?>(
        "--format",
        "FORMAT",
        "csv, tsv or xlsx; for a design also yaml, json, dot or alb, and for times also json. Default: that of the output's ending."
    );

    public static Symbol[] All => [CommonOptions.Output, Format];

    public static bool AreGiven(Invocation invocation) =>
        invocation.Get(CommonOptions.Output) is not null || invocation.Get(Format) is not null;

    public static FileFormat FormatOf(Invocation invocation)
    {
        if (invocation.WantsJson)
            throw new BadInputException(CommonOptions.Json.Name, "Give --json, or else --output or --format.");
        var path = invocation.Get(CommonOptions.Output);
        var format =
            invocation.Get(Format) is { } name ? (FileFormat)Settings.Choice(Formats, name, Format.Name).Number
            : path is null || !Path.HasExtension(path) ? FileFormat.Unspecified
            : FileWriter.FormatOf(path)
                ?? throw new BadInputException(
                    path,
                    $"The ending names no format. End it in one of {Wording.List(EnumNames.Choices(Formats))}, or give --format."
                );
        return format == FileFormat.Xlsx && (path ?? "-") == "-" && !Console.IsOutputRedirected
            ? throw new BadInputException(Format.Name, "A workbook cannot be shown here. Name a file with --output.")
            : format;
    }

    /// <summary>Writes what the service sends to the output.</summary>
    public static async Task<ExitCode> SaveAsync(Invocation invocation, AsyncServerStreamingCall<Chunk> call)
    {
        using (call)
            await LocalFiles.WriteAsync(invocation.Get(CommonOptions.Output), async file =>
            {
                await foreach (var chunk in call.ResponseStream.ReadAllAsync(invocation.Stop))
                    await file.WriteAsync(chunk.Content.Memory, invocation.Stop);
            });
        return ExitCode.Done;
    }
}
