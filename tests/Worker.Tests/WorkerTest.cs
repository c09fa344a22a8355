using EventSourcedLines.Ledger;

namespace EventSourcedLines.Worker.Tests;

/// <summary>Gives each test a store that real `lines worker` processes can share.</summary>
public abstract class WorkerTest : IAsyncLifetime
{
    protected LinesLedger Store { get; private set; } = null!;

    protected LinesProgram Lines { get; private set; } = null!;

    public async ValueTask InitializeAsync()
    {
        var database = await (await TestContext.Current.GetFixture<TestPostgres>())!.NewDatabaseAsync();
        (Store, Lines) = (await LinesLedger.OpenAsync(database), new LinesProgram(database));
    }

    public async ValueTask DisposeAsync()
    {
        await Store.DisposeAsync();
        Lines.Dispose();
        GC.SuppressFinalize(this);
    }

    protected Task<Run> UntilAsync(string run, Func<Run, bool> holds) =>
        Patience.UntilAsync(() => Store.Runs.GetAsync(run, default), holds);

    /// <summary>Requests a run that will not end by itself, and waits until it has recorded a layout.</summary>
    protected async Task<Run> StartEndlessRunAsync()
    {
        await Store.CreateAsync("endless", SampleDesigns.Unprovable());
        var run = await Store.RequestRunAsync("endless", new SolveOptions { TimeLimit = 600, Threads = 1 });
        return await UntilAsync(run, state => state.Result?.Layout is not null);
    }

    protected async Task<Run> CancelAsync(string run)
    {
        await Store.RunCommands.CancelAsync(new CancelRunRequest { Id = run }, Planner.Ada);
        return await UntilAsync(run, state => state.HasEnded);
    }

    /// <summary>The kinds of the run's events, without its improvements.</summary>
    protected async Task<string> StoryOfAsync(string run) =>
        string.Join(
            ' ',
            (await Store.EventsAsync())
                .Where(next => next.Stream == $"runs/{run}" && next.RunImproved is null)
                .Select(next => next.Kind["run_".Length..])
        );
}
