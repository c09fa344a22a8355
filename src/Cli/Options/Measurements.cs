using System.CommandLine;
using EventSourcedLines.Cli.Invoking;
using EventSourcedLines.Cli.Output;
using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Formats.Samples;
using EventSourcedLines.Ledger.Designs;
using EventSourcedLines.Ledger.Times;
using Google.Protobuf;
using Grpc.Core;
using static EventSourcedLines.Cli.Options.CommonOptions;

namespace EventSourcedLines.Cli.Options;

/// <summary>The measured times that a command names for a design: a file, or a recorded set.</summary>
internal sealed class Measurements(Invocation invocation, PinnedTimeSet set, TimeSetSource? source)
{
    private const int PieceBytes = 1 << 20;

    private static readonly Option<string?> Samples = Of<string?>(
        "--samples",
        "FILE",
        "Measured times, as task,time rows or a stopwatch sheet. They are recorded as a time set."
    );
    private static readonly Option<string?> Times = Of<string?>(
        "--times",
        "SET",
        "A recorded time set to take the tasks' times from."
    );
    private static readonly Option<bool> Smoothed = Flag("--smoothed", "Smooth the measured times by kernel density.");

    public static Symbol[] Options => [Samples, Times, Smoothed];

    /// <summary>Null when the command names none. Nothing is stored yet.</summary>
    public static async Task<Measurements?> ReadAsync(Invocation invocation)
    {
        switch (invocation.Get(Samples), invocation.Get(Times))
        {
            case (null, null):
                return invocation.Get(Smoothed)
                    ? throw new BadInputException(
                        Smoothed.Name,
                        "There is nothing to smooth. Give --samples or --times."
                    )
                    : null;
            case (null, { } name):
                return new Measurements(invocation, await FetchAsync(invocation, name), null);
            case ({ } path, null):
                var file = new TimeSetSource { File = LocalFiles.Read(path) };
                var series = Parse(file);
                var hash = PinnedTimeSet.HashOf(series);
                // The hash in the name lets the same file be given again, and a changed one make a new set.
                var stem = Names.From(Path.GetFileNameWithoutExtension(file.File.Name));
                var unrecorded = new PinnedTimeSet($"{stem[..Math.Min(stem.Length, 80)]}-{hash[..8]}", hash, series);
                return new Measurements(invocation, unrecorded, file);
            default:
                throw new BadInputException(Times.Name, "Give --samples or --times, not both.");
        }
    }

    /// <summary>Reads the file here as the server will, and says what was understood.</summary>
    public static TimeSet Parse(TimeSetSource source)
    {
        var parsed = SamplesReader.Read(source);
        foreach (var note in parsed.Notes)
            Terminal.Say(note);
        return parsed.TimeSet;
    }

    public static async Task<TimeSet> DownloadAsync(Invocation invocation, string name)
    {
        using var download = (await invocation.ServiceAsync()).TimeSets.DownloadTimeSet(
            new() { Name = name },
            invocation.Call
        );
        using var bytes = new MemoryStream();
        await foreach (var chunk in download.ResponseStream.ReadAllAsync(invocation.Stop))
            chunk.Content.WriteTo(bytes);
        return TimeSet.Parser.ParseFrom(bytes.ToArray());
    }

    public static async Task<Receipt> UploadAsync(Invocation invocation, CreateTimeSetRequest request)
    {
        var (content, first) = (request.Source.File.Content.Memory, request.Clone());
        first.Source.File.Content = ByteString.Empty;
        using var upload = (await invocation.ServiceAsync()).TimeSets.UploadTimeSet(invocation.Call);
        await upload.RequestStream.WriteAsync(new() { Request = first }, invocation.Stop);
        for (; content.Length > 0; content = content[Math.Min(PieceBytes, content.Length)..])
            await upload.RequestStream.WriteAsync(
                new() { FileContent = ByteString.CopyFrom(content.Span[..Math.Min(PieceBytes, content.Length)]) },
                invocation.Stop
            );
        await upload.RequestStream.CompleteAsync();
        return await upload;
    }

    /// <summary>The design as a solver would get it. It refuses measurements that do not suit the design.</summary>
    public Design Resolve(Design design)
    {
        var notes = new List<string>();
        var resolved = set.Resolve(set.UseIn(design, invocation.Get(Smoothed), notes));
        DesignValidator.Ensure(resolved);
        notes.ForEach(Terminal.Say);
        return resolved;
    }

    /// <summary>Records a file's measurements, and gives what a command on the design says to use them.</summary>
    public async Task<TimeSetUse> RecordAsync()
    {
        if (source is not null)
            await UploadAsync(
                invocation,
                new CreateTimeSetRequest
                {
                    Name = set.Name,
                    Source = source,
                    Reason = invocation.Get(Reason) ?? "",
                }
            );
        return new TimeSetUse { Name = set.Name, Smoothed = invocation.Get(Smoothed) };
    }

    /// <summary>Records what the command names, once it is known to suit the design.</summary>
    public static async Task<TimeSetUse?> RecordForAsync(Invocation invocation, Func<Task<Design>> design)
    {
        if (await ReadAsync(invocation) is not { } measurements)
            return null;
        var found = await design();
        measurements.Resolve(new DesignContent(found, SettingOptions.Read(invocation, found)).Design);
        return await measurements.RecordAsync();
    }

    /// <summary>Fills a design that links a recorded set itself, as an exported one does.</summary>
    public static async Task<Design> ResolveLinkAsync(Invocation invocation, Design design) =>
        design.TimeSet is null ? design : (await FetchAsync(invocation, design.TimeSet.Name)).Resolve(design);

    private static async Task<PinnedTimeSet> FetchAsync(Invocation invocation, string name)
    {
        var recorded = await (await invocation.ServiceAsync()).TimeSets.GetTimeSetAsync(
            new() { Name = name },
            invocation.Call
        );
        return new PinnedTimeSet(name, recorded.ContentHash, await DownloadAsync(invocation, name));
    }
}
