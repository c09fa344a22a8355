using System.CommandLine;
using EventSourcedLines.Cli.Invoking;
using EventSourcedLines.Cli.Options;
using EventSourcedLines.Cli.Output;
using EventSourcedLines.Engine.Statistics;
using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Formats;
using static EventSourcedLines.Cli.Options.CommonOptions;

namespace EventSourcedLines.Cli.Commands;

/// <summary>`lines times ...`</summary>
internal static class TimeSetCommands
{
    private static readonly Argument<string> SetName = Word("set", "The time set's name.");
    private static readonly Argument<string> NewName = Word("new-name", "The new set's name.");
    private static readonly Argument<string> SamplesFile = Word(
        "file",
        "Rows of task,time, or a stopwatch sheet with one row a task."
    );
    private static readonly Option<string?> Samples = Of<string?>(
        "--samples",
        "FILE",
        "A file of new measurements. It is not recorded."
    );
    private static readonly Option<string?> Times = Of<string?>("--times", "SET", "A recorded time set.");

    private static readonly Option<int?> SeriesCount = Of<int?>("--series", "N", "How many series. Default: 100.");
    private static readonly Option<int?> SampleCount = Of<int?>(
        "--samples-per-series",
        "N",
        "Measurements in each. Default: 400."
    );
    private static readonly Option<string?> ForDesign = Of<string?>(
        "--for",
        "FILE",
        "Make a series for each task of this design that has a standard time, instead."
    );
    private static readonly Option<int> Seed = Of<int>(
        "--seed",
        "N",
        "The same seed gives the same times. Default: 0."
    );

    public static IEnumerable<Verb> All() =>
        [
            new(
                "upload",
                "Record measured times as a set that never changes.",
                "times upload week-12 stopwatch.csv",
                [SetName, SamplesFile, .. SourceOptions.ForSamples, Reason, RequestId, .. Reading],
                UploadAsync
            ),
            new(
                "prepare",
                "Record a new set: drop outliers, resample, and fit to a standard time.",
                "times prepare raw pool --outliers --resample 500",
                [SetName, NewName, .. PreparationOptions.All, Reason, RequestId, .. Reading],
                PrepareAsync
            ),
            new("list", "List time sets.", "times list", [Limit, .. Reading], ListAsync),
            new(
                "show",
                "Describe a set, with what its preparation dropped and why.",
                "times show pool",
                [SetName, .. Reading],
                invocation => ShowAsync(invocation, invocation.Get(SetName))
            ),
            new(
                "export",
                "Write a set's measurements as task,time rows.",
                "times export pool --output pool.csv",
                [SetName, .. OutputOptions.All, CommonOptions.Server],
                ExportAsync
            ),
            new(
                "check",
                "Judge a design's layout under new measurements. It exits with 1 if the limit is broken.",
                "times check door@SOP --samples week-13.csv",
                [Revision, Samples, Times, .. SourceOptions.ForSamples, .. Reading],
                CheckAsync
            ),
            new(
                "generate",
                "Write synthetic weld times, with several modes and a long right tail.",
                "times generate --series 200 --seed 1 --output joints.csv",
                [SeriesCount, SampleCount, ForDesign, Seed, .. OutputOptions.All],
                GenerateAsync
            ),
        ];

    private static async Task<ExitCode> UploadAsync(Invocation invocation)
    {
        var request = new CreateTimeSetRequest
        {
            Name = invocation.Get(SetName),
            Source = SourceOptions.TimeSetSourceOf(invocation, invocation.Get(SamplesFile)),
        };
        Measurements.Parse(request.Source);
        return invocation.Print(await Measurements.UploadAsync(invocation, invocation.Stamp(request)), receipt =>
            [
                $"The time set \"{receipt.Name}\" {(receipt.Unchanged ? "holds these measurements already" : "is recorded")}. Receipt: {receipt.Hash}",
            ]
        );
    }

    private static async Task<ExitCode> PrepareAsync(Invocation invocation)
    {
        var request = new PrepareTimeSetRequest
        {
            Name = invocation.Get(SetName),
            NewName = invocation.Get(NewName),
            Preparation = PreparationOptions.Read(invocation),
        };
        var receipt = await (await invocation.ServiceAsync()).TimeSets.PrepareTimeSetAsync(
            invocation.Stamp(request),
            invocation.Call
        );
        Terminal.Say($"Receipt: {receipt.Hash}");
        return await ShowAsync(invocation, receipt.Name);
    }

    private static async Task<ExitCode> ListAsync(Invocation invocation)
    {
        var service = await invocation.ServiceAsync();
        var sets = Paging.All<RecordedTimeSet>(invocation, async token =>
        {
            var page = await service.TimeSets.ListTimeSetsAsync(
                new() { PageSize = 500, PageToken = token },
                invocation.Call
            );
            return (page.TimeSets, page.NextPageToken);
        });
        return await invocation.PrintAllAsync(sets, TimeSetText.Table, "There are no time sets.");
    }

    private static async Task<ExitCode> ShowAsync(Invocation invocation, string name) =>
        invocation.Print(
            await (await invocation.ServiceAsync()).TimeSets.GetTimeSetAsync(new() { Name = name }, invocation.Call),
            TimeSetText.Of
        );

    private static async Task<ExitCode> ExportAsync(Invocation invocation) =>
        await WriteAsync(invocation, await Measurements.DownloadAsync(invocation, invocation.Get(SetName)));

    private static Task<ExitCode> GenerateAsync(Invocation invocation)
    {
        var (samples, seed) = (invocation.Get(SampleCount) ?? 400, invocation.Get(Seed));
        Terminal.Say("These times are synthetic. No plant's data went into them.");
        return WriteAsync(
            invocation,
            invocation.Get(ForDesign) is { } path
                ? SyntheticWelds.ActualTimes(
                    DesignReader.Read(new DesignSource { File = LocalFiles.Read(path) }).Design,
                    samples,
                    seed
                )
                : SyntheticWelds.Joints(invocation.Get(SeriesCount) ?? 100, samples, seed)
        );
    }

    private static async Task<ExitCode> WriteAsync(Invocation invocation, TimeSet set)
    {
        await LocalFiles.WriteAsync(
            invocation.Get(CommonOptions.Output),
            FileWriter.Write(set, OutputOptions.FormatOf(invocation))
        );
        return ExitCode.Done;
    }

    private static async Task<ExitCode> CheckAsync(Invocation invocation)
    {
        var (name, at) = Selectors.Revision(invocation.Get(Revision));
        var request = (invocation.Get(Samples), invocation.Get(Times)) switch
        {
            ({ } path, null) => new CheckTimesRequest
            {
                TimeSet = Measurements.Parse(SourceOptions.TimeSetSourceOf(invocation, path)),
            },
            (null, { } set) => new CheckTimesRequest { TimeSetName = set },
            _ => throw new BadInputException("", "Give either --samples or --times."),
        };
        (request.Name, request.At) = (name, at);
        var check = await (await invocation.ServiceAsync()).TimeSets.CheckTimesAsync(request, invocation.Call);
        invocation.Print(check, TimeSetText.Of);
        return check.MeetsLimit ? ExitCode.Done : ExitCode.Failure;
    }
}
