using System.CommandLine;
using EventSourcedLines.Cli.Invoking;
using EventSourcedLines.Cli.Options;
using EventSourcedLines.Cli.Output;
using EventSourcedLines.Engine.Fields;
using EventSourcedLines.Engine.Validation;
using static EventSourcedLines.Cli.Options.CommonOptions;

namespace EventSourcedLines.Cli.Commands;

/// <summary>`lines run ...`</summary>
internal static class RunCommands
{
    private static readonly Argument<string> Id = Word("id", "The run's id.");
    private static readonly Argument<string?> OfDesign = OptionalWord("design", "Only this design's runs.");
    private static readonly Option<string?> OfStudy = Of<string?>("--study", "ID", "List the trials of this study.");
    private static readonly Option<bool> Wait = Flag("--wait", "Follow the run to its end and print its result.");
    private static readonly Option<string?> State = Of<string?>(
        "--state",
        "STATE",
        "queued, running, finished, failed or cancelled."
    );

    public static IEnumerable<Verb> All() =>
        [
            new(
                "start",
                "Queue a run on a revision of a design, and print its id.",
                "run start door --time-limit 30 --wait",
                [Revision, .. SearchOptions.All, Wait, ReportOption.File, .. Writing],
                invocation =>
                    StartAsync(
                        invocation,
                        invocation.Get(Revision),
                        SearchOptions.Read(invocation),
                        invocation.Get(Wait)
                    )
            ),
            new(
                "list",
                "List runs, newest first.",
                "run list door --state running",
                [OfDesign, State, OfStudy, Limit, .. Reading],
                ListAsync
            ),
            new(
                "show",
                "Show a run and its best layout.",
                "run show 4f2a9c01d7e3b586",
                [Id, ReportOption.File, .. Reading],
                ShowAsync
            ),
            new(
                "wait",
                "Follow a run to its end. With no server running, this command solves it.",
                "run wait 4f2a9c01d7e3b586",
                [Id, ReportOption.File, .. Reading],
                invocation => WaitAsync(invocation, IdOf(invocation.Get(Id)))
            ),
            new(
                "cancel",
                "Stop a run. It keeps its best layout.",
                "run cancel 4f2a9c01d7e3b586 --reason \"Good enough\"",
                [Id, .. Writing],
                CancelAsync
            ),
        ];

    /// <summary>A run's id, with or without the "run:" that a comparison needs.</summary>
    public static string IdOf(string text) => Selectors.Side(text) is { HasRun: true } side ? side.Run : text;

    public static async Task<ExitCode> StartAsync(
        Invocation invocation,
        string revision,
        SolveOptions options,
        bool wait
    )
    {
        ReportOption.Check(invocation);
        if (!wait && invocation.Has(ReportOption.File))
            throw new BadInputException(
                ReportOption.File.Name,
                "A report needs the result. Wait for it, or write it later with `lines run show`."
            );

        var (name, at) = Selectors.Revision(revision);
        var request = new StartRunRequest
        {
            Name = name,
            At = at,
            Options = options,
        };
        var service = await invocation.ServiceAsync();
        var receipt = await service.Runs.StartRunAsync(invocation.Stamp(request), invocation.Call);
        if (wait)
            return await WaitAsync(invocation, receipt.Run);
        if (service.IsTemporary)
            Terminal.Say(
                $"The run waits for a worker: `lines serve`, `lines worker` or `lines run wait {receipt.Run}`."
            );
        return invocation.Print(receipt, started => [started.Run]);
    }

    private static async Task<ExitCode> ListAsync(Invocation invocation)
    {
        var request = new ListRunsRequest
        {
            DesignName = invocation.Get(OfDesign) ?? "",
            Study = invocation.Get(OfStudy) ?? "",
            PageSize = 500,
        };
        if (invocation.Get(State) is { } state)
            request.State = (RunState)
                Settings.Choice(Run.Descriptor.Fields[Run.StateFieldNumber].EnumType, state, State.Name).Number;
        var service = await invocation.ServiceAsync();
        var runs = Paging.All<Run>(invocation, async token =>
        {
            request.PageToken = token;
            var page = await service.Runs.ListRunsAsync(request, invocation.Call);
            return (page.Runs, page.NextPageToken);
        });
        return await invocation.PrintAllAsync(runs, RunText.Table, "There are no such runs.");
    }

    private static async Task<ExitCode> ShowAsync(Invocation invocation)
    {
        var service = await invocation.ServiceAsync();
        var run = await service.Runs.GetRunAsync(new GetRunRequest { Id = IdOf(invocation.Get(Id)) }, invocation.Call);
        await ReportOption.WriteAsync(invocation, run);
        return invocation.Print(run, RunText.InFull);
    }

    private static async Task<ExitCode> WaitAsync(Invocation invocation, string id)
    {
        var run = await RunWaiter.WaitAsync(invocation, id, cancelOnStop: false);
        invocation.Print(run, RunText.InFull);
        await ReportOption.WriteAsync(invocation, run);
        return RunWaiter.Outcome(run);
    }

    private static async Task<ExitCode> CancelAsync(Invocation invocation)
    {
        var service = await invocation.ServiceAsync();
        var receipt = await service.Runs.CancelRunAsync(
            invocation.Stamp(new CancelRunRequest { Id = IdOf(invocation.Get(Id)) }),
            invocation.Call
        );
        // With no server there may be no worker left to close a started run, so this command does.
        if (service.IsTemporary)
            await service.AttendAsync(receipt.Run, invocation.Stop);
        return invocation.Print(receipt, cancelled =>
            [$"Run {cancelled.Run} is told to stop. Receipt: {cancelled.Hash}"]
        );
    }
}
