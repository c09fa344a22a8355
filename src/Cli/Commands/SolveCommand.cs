using System.Collections.Concurrent;
using System.CommandLine;
using EventSourcedLines.Cli.Hosting;
using EventSourcedLines.Cli.Invoking;
using EventSourcedLines.Cli.Options;
using EventSourcedLines.Cli.Output;
using EventSourcedLines.Engine.Solving;
using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Formats.Reports;
using EventSourcedLines.Ledger.Designs;
using Grpc.Core;
using static EventSourcedLines.Cli.Options.CommonOptions;

namespace EventSourcedLines.Cli.Commands;

/// <summary>`lines solve`: from a file to an adopted layout in one step.</summary>
internal static class SolveCommand
{
    private static readonly Argument<string[]> Files = Words(
        "file",
        "A design file, a task table or a benchmark instance. - is standard input."
    );
    private static readonly Option<string?> DesignName = Of<string?>(
        "--name",
        "DESIGN",
        "The name to record it under. Default: the file's."
    );
    private static readonly Option<bool> NoRecord = Flag(
        "--no-record",
        "Solve in this process, with no database, and record nothing."
    );

    /// <summary>The options that say how a file becomes a design.</summary>
    public static Symbol[] FileOptions =>
        [DesignName, .. SettingOptions.All, .. Measurements.Options, .. SourceOptions.All, NoRecord];

    public static Verb Define() =>
        new(
            "solve",
            "Record a design, balance it on a worker, adopt the layout and print it.",
            "solve tasks.csv --cycle-time 60 --name door",
            [Files, .. FileOptions, .. SearchOptions.All, ReportOption.File, Reason, .. Reading],
            SolveAllAsync
        );

    // A bad file does not hold up the others. The exit code is that of the first file that went wrong.
    private static async Task<ExitCode> SolveAllAsync(Invocation invocation)
    {
        var (paths, options) = (invocation.Get(Files), SearchOptions.Read(invocation));
        if (invocation.Get(DesignName) is { } name)
            Names.Ensure(name, DesignName.Name);
        ReportOption.Check(invocation, paths.Length);

        var exitCode = ExitCode.Done;
        foreach (var path in paths.TakeWhile(_ => !invocation.Stop.IsCancellationRequested))
        {
            if (paths.Length > 1 && !invocation.WantsJson)
                Terminal.Print([$"== {path}"]);
            ExitCode outcome;
            try
            {
                outcome = await SolveAsync(invocation, path, options);
            }
            catch (BadInputException refusal) when (paths.Length > 1)
            {
                Terminal.Say($"{path} is refused.");
                outcome = Errors.Report(refusal, invocation.WantsJson);
            }
            exitCode = exitCode == ExitCode.Done ? outcome : exitCode;
        }
        return exitCode;
    }

    public static async Task<ExitCode> SolveAsync(Invocation invocation, string path, SolveOptions asked)
    {
        // Everything is checked here first, so that a design is never stored for a run that would be refused.
        var (source, parsed) = SourceOptions.Read(invocation, path);
        var settings = SettingOptions.Read(invocation, parsed.Design);
        var design = new DesignContent(parsed.Design, settings).Design;
        var measurements = await Measurements.ReadAsync(invocation);
        design = measurements?.Resolve(design) ?? await Measurements.ResolveLinkAsync(invocation, design);
        var name = invocation.Get(DesignName) ?? Names.From(Path.GetFileNameWithoutExtension(source.File.Name));
        if (asked is { Objective: Objective.Moves, BaselineLayout: null })
            asked = new SolveOptions(asked) { BaselineLayout = parsed.AsBuilt };
        if (asked is { Objective: Objective.Moves, BaselineLayout: null } && !invocation.Get(NoRecord))
            asked = new SolveOptions(asked) { BaselineLayout = await AdoptedLayoutAsync(invocation, name) };
        var options = LineSolver.Complete(design, asked);

        var run = invocation.Get(NoRecord)
            ? SolveHere(design, options, invocation.Stop)
            : await RecordAsync(
                invocation,
                new ReplaceContentRequest
                {
                    Name = name,
                    Source = source,
                    Settings = { settings },
                    UseTimeSet = measurements is null ? null : await measurements.RecordAsync(),
                    AllowMissing = true,
                    KeepLayout = true,
                },
                asked
            );
        invocation.Print(run, RunText.Of);
        await ReportOption.WriteAsync(invocation, () => Report.OfAsync(new ShownRun(run, design)));
        if (parsed.AsBuilt is { } asBuilt && run.Result?.Layout is { } layout)
        {
            // Standard output holds one line of JSON for each file, and nothing else.
            var comparison = AsBuiltText.Of(design, asBuilt, layout);
            if (invocation.WantsJson)
                Terminal.Say(string.Join('\n', comparison));
            else
                Terminal.Print(["", .. comparison]);
        }
        return RunWaiter.Outcome(run);
    }

    private static Run SolveHere(Design design, SolveOptions options, CancellationToken stop)
    {
        using var progress = new ProgressLine();
        var points = new ConcurrentQueue<ProgressPoint>();
        var result = LineSolver.Solve(
            design,
            options,
            best =>
            {
                progress.Show(options, best);
                points.Enqueue(ProgressPoint.Of(best));
            },
            stop
        );
        return new Run
        {
            State = stop.IsCancellationRequested ? RunState.Cancelled : RunState.Finished,
            Options = options,
            Result = result,
            Progress = { points, ProgressPoint.Of(result) },
        };
    }

    private static async Task<Layout?> AdoptedLayoutAsync(Invocation invocation, string name) =>
        (await (await invocation.ServiceAsync()).Designs.GetDesignAsync(new() { Name = name }, invocation.Call))
            .Adoption
            ?.Layout;

    private static async Task<Run> RecordAsync(
        Invocation invocation,
        ReplaceContentRequest content,
        SolveOptions options
    )
    {
        var (name, service) = (content.Name, await invocation.ServiceAsync());
        var recorded = await service.Designs.ReplaceContentAsync(invocation.Stamp(content), invocation.Call);

        // The run names its revision, so another writer's change cannot slip in between.
        var start = new StartRunRequest
        {
            Name = name,
            At = new RevisionSelector { Revision = recorded.Revision },
            Options = options,
        };
        var started = await service.Runs.StartRunAsync(invocation.Stamp(start));
        var run = await RunWaiter.WaitAsync(invocation, started.Run, cancelOnStop: true);
        if (run.Result?.Study is not null)
            Terminal.Say($"To adopt a point: lines design adopt \"{name}\" --run {run.Id} --point N");
        if (run.Result?.Layout is null || run.State == RunState.Failed)
            return run;

        Terminal.Say(
            await AdoptAsync(invocation, service, run) is { } adopted
                ? $"The layout is recorded in \"{name}\", revision {adopted.Revision}. Receipt: {adopted.Hash}"
                : $"The design changed during the run, so its layout is not adopted. To adopt it anyway: lines design adopt \"{name}\" --run {run.Id}"
        );
        return run;
    }

    // Null when someone has changed the inputs meanwhile: their layout must not give way to a stale one.
    private static async Task<Receipt?> AdoptAsync(Invocation invocation, Service service, Run run)
    {
        var request = new AdoptLayoutRequest
        {
            Name = run.DesignName,
            Run = run.Id,
            ExpectedRevision = run.DesignRevision,
        };
        while (true)
        {
            try
            {
                return await service.Designs.AdoptLayoutAsync(invocation.Stamp(request));
            }
            catch (RpcException error) when (error.StatusCode == StatusCode.Aborted)
            {
                var current = await service.Designs.GetDesignAsync(new() { Name = run.DesignName });
                if (InputsHash.Of(current.Design) != run.InputsHash)
                    return null;
                request.ExpectedRevision = current.Revision;
            }
        }
    }
}
