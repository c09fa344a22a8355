using EventSourcedLines.Engine.Fields;
using EventSourcedLines.Engine.Solving;
using EventSourcedLines.Ledger;
using EventSourcedLines.Ledger.Designs;
using EventSourcedLines.Ledger.Runs;

namespace EventSourcedLines.Harness;

/// <summary>Short ways to give a ledger the usual commands.</summary>
public static class Planner
{
    public static readonly Caller Ada = new("ada");

    public static Task<Receipt> CreateAsync(this LinesLedger ledger, string name, Design? design = null) =>
        ledger.DesignCommands.CreateAsync(
            new() { Name = name },
            new DesignContent(design ?? SampleDesigns.Small(), []),
            Ada
        );

    public static Task<Receipt> ReplaceAsync(this LinesLedger ledger, string name, Design design) =>
        ledger.DesignCommands.ReplaceContentAsync(new() { Name = name }, new DesignContent(design, []), Ada);

    public static Task<Receipt> SetAsync(
        this LinesLedger ledger,
        string name,
        string setting,
        string reason = "",
        string actor = "ada"
    ) => ledger.DesignCommands.ChangeParametersAsync(Change(name, setting, reason), new Caller(actor));

    public static ChangeParametersRequest Change(string name, string setting, string reason = "") =>
        new()
        {
            Name = name,
            Settings = { FieldPath.ParseSetting(setting) },
            Reason = reason,
        };

    public static Task<Receipt> UploadAsync(this LinesLedger ledger, string name, TimeSet set) =>
        ledger.TimeSetCommands.CreateAsync(new() { Name = name }, set, Ada);

    public static Task<DesignRevision> GetAsync(this LinesLedger ledger, string name, int? revision = null) =>
        ledger.Designs.GetAsync(name, revision is { } number ? At(number) : null, default);

    public static RevisionSelector At(int revision) => new() { Revision = revision };

    public static async Task<string> RequestRunAsync(
        this LinesLedger ledger,
        string name,
        SolveOptions? options = null
    ) => (await ledger.RunCommands.StartAsync(new() { Name = name, Options = options }, Ada)).Run;

    public static Task<RunAttempt?> TakeAsync(this LinesLedger ledger, string run) =>
        ledger.StartAttemptAsync(run, Here, default);

    public static Attempt Here(Run run, Design design) =>
        new()
        {
            Worker = "here",
            Solver = "robot-line/auto",
            SolverVersion = LineSolver.Version,
        };

    public static SolveOptions Sweep(string path, params double[] values) =>
        new()
        {
            Study = new()
            {
                Sweep = new()
                {
                    Axes =
                    {
                        new SweepAxis { Path = path, Values = { values } },
                    },
                },
            },
        };

    /// <summary>Requests a study, and takes it and its trials to their ends in this process.</summary>
    public static async Task<Run> StudyAsync(this LinesLedger ledger, string name, SolveOptions options)
    {
        var id = await ledger.RequestRunAsync(name, options);
        while (true)
        {
            await ledger.Studies.AdvanceAsync(id, Here, default);
            if (await ledger.Runs.GetAsync(id, default) is { HasEnded: true } study)
                return study;
            foreach (
                var trial in (await ledger.Runs.ListAsync(new() { Study = id, State = RunState.Queued }, default)).Runs
            )
                await ledger.FinishAsync(trial.Id);
        }
    }

    public static async Task FinishAsync(this LinesLedger ledger, string run)
    {
        var attempt = (await ledger.TakeAsync(run))!;
        await attempt.FinishAsync(LineSolver.Solve(attempt.Design, attempt.Run.Options));
    }

    /// <summary>Requests a run, solves it in this process as a worker would, and adopts its layout.</summary>
    public static async Task<string> SolveAsync(this LinesLedger ledger, string name, SolveOptions? options = null)
    {
        var run = await ledger.RequestRunAsync(name, options);
        await ledger.FinishAsync(run);
        await ledger.DesignCommands.AdoptLayoutAsync(new() { Name = name, Run = run }, Ada);
        return run;
    }

    public static Task<Receipt> ReleaseAsync(
        this LinesLedger ledger,
        string name,
        string release,
        int? revision = null
    ) =>
        ledger.DesignCommands.ReleaseAsync(
            new()
            {
                Name = name,
                Release = release,
                Reason = "Approved",
                At = revision is { } number ? At(number) : null,
            },
            Ada
        );

    /// <summary>Every event so far, in the feed's order.</summary>
    public static async Task<List<Event>> EventsAsync(this LinesLedger ledger) =>
        await ledger.Feed.WatchAsync(new WatchEventsRequest { StopAtEnd = true }, default).ToListAsync();
}
