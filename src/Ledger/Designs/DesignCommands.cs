using EventSourcedLines.Engine.Studies;
using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Ledger.Runs;
using EventSourcedLines.Ledger.Store;
using EventSourcedLines.Ledger.Times;
using Google.Protobuf;

namespace EventSourcedLines.Ledger.Designs;

/// <summary>The commands on designs. Each fetches what its decision needs, and hands the decision to the store.</summary>
public sealed class DesignCommands
{
    private readonly EventStore _store;
    private readonly DesignQueries _designs;
    private readonly RunQueries _runs;
    private readonly TimeSetQueries _times;
    private readonly Limits _limits;

    internal DesignCommands(
        EventStore store,
        DesignQueries designs,
        RunQueries runs,
        TimeSetQueries times,
        Limits limits
    ) => (_store, _designs, _runs, _times, _limits) = (store, designs, runs, times, limits);

    public async Task<Receipt> CreateAsync(CreateDesignRequest request, DesignContent content, Caller caller)
    {
        Names.Ensure(request.Name, "name");
        content = content.With(await UseOfAsync(request.UseTimeSet, caller));
        return await ExecuteAsync(request.Name, request, caller, existing => DesignDecisions.Create(existing, content));
    }

    public async Task<Receipt> ReplaceContentAsync(ReplaceContentRequest request, DesignContent content, Caller caller)
    {
        Names.Ensure(request.Name, "name");
        content = content.With(await UseOfAsync(request.UseTimeSet, caller));
        return await ExecuteAsync(request.Name, request, caller, current =>
            current is null && request.AllowMissing
                ? DesignDecisions.Create(current, content)
                : ContentDecisions.Replace(InUse(current, request.Name), content, request.KeepLayout)
        );
    }

    public async Task<Receipt> ChangeParametersAsync(ChangeParametersRequest request, Caller caller)
    {
        var useTimes = await UseOfAsync(request.UseTimeSet, caller);
        return await ChangeAsync(request.Name, request, caller, current =>
            ContentDecisions.ChangeParameters(current.Design, request, useTimes)
        );
    }

    public Task<Receipt> AddTasksAsync(AddTasksRequest request, Caller caller) =>
        ChangeAsync(request.Name, request, caller, current => ContentDecisions.AddTasks(current.Design, request));

    public Task<Receipt> ChangeTasksAsync(ChangeTasksRequest request, Caller caller) =>
        ChangeAsync(request.Name, request, caller, current => ContentDecisions.ChangeTasks(current.Design, request));

    public Task<Receipt> RemoveTasksAsync(RemoveTasksRequest request, Caller caller) =>
        ChangeAsync(request.Name, request, caller, current => ContentDecisions.RemoveTasks(current.Design, request));

    public Task<Receipt> ChangePrecedenceAsync(ChangePrecedenceRequest request, Caller caller) =>
        ChangeAsync(request.Name, request, caller, current =>
            ContentDecisions.ChangePrecedence(current.Design, request)
        );

    public async Task<Receipt> AdoptLayoutAsync(AdoptLayoutRequest request, Caller caller)
    {
        if (request.OriginCase == AdoptLayoutRequest.OriginOneofCase.None)
            throw new BadInputException("run", "Name a run, or give a layout.");
        if (request is { HasRun: false, Point: not 0 })
            throw new BadInputException("point", "A point belongs to a study. Name its run.");
        var run = request.HasRun ? await _runs.GetAsync(request.Run, caller.Token) : null;
        var point = run is null ? null : LayoutDecisions.PointOf(run, request.Point);
        if (point is { Layout: not null })
        {
            var inputs = StudyPlans.DesignFor(await _designs.InputsOfAsync(run!, caller.Token), point.Settings);
            return await ChangeAsync(request.Name, request, caller, current =>
                LayoutDecisions.AdoptFromPoint(current, run!, request.Point, inputs)
            );
        }
        if (point is not null)
            run = await _runs.GetAsync(RunStream.TrialId(request.Run, point.Trial), caller.Token);
        return await ChangeAsync(request.Name, request, caller, current =>
            run is null
                ? LayoutDecisions.AdoptByHand(current, request.Layout, request.Reason)
                : LayoutDecisions.AdoptFromRun(current, run)
        );
    }

    public async Task<Receipt> ForkAsync(ForkDesignRequest request, Caller caller)
    {
        Names.Ensure(request.NewName, "new_name");
        var command = Command.Of(request, caller.Actor);
        var (current, origin) = await _designs.ReadAsync(request.Name, request.At, caller.Token);
        return await _store.ExecuteAsync<DesignRevision>(
            DesignStream.Instance.StreamOf(request.NewName),
            command with
            {
                ExpectedRevision = 0,
            },
            existing =>
            {
                command.EnsureExpects(DesignStream.Instance.StreamOf(current.Name), current.Revision);
                return DesignDecisions.Fork(existing, origin);
            },
            caller.Token
        );
    }

    public async Task<Receipt> RevertAsync(RevertDesignRequest request, Caller caller)
    {
        if (request.At is null or { AsOfCase: RevisionSelector.AsOfOneofCase.None })
            throw new BadInputException("at", "Name the revision to go back to.");
        var (_, earlier) = await _designs.ReadAsync(request.Name, request.At, caller.Token);
        return await ChangeAsync(request.Name, request, caller, current => DesignDecisions.Revert(current, earlier));
    }

    public async Task<Receipt> ReleaseAsync(ReleaseRevisionRequest request, Caller caller)
    {
        var (_, chosen) = await _designs.ReadAsync(request.Name, request.At, caller.Token);
        var resolved = await _times.ResolveAsync(chosen.Design, caller.Token);
        return await ChangeAsync(request.Name, request, caller, current =>
            DesignDecisions.Release(current, chosen, resolved, request.Release, request.Reason)
        );
    }

    public Task<Receipt> RetireAsync(RetireDesignRequest request, Caller caller) =>
        ExecuteAsync(request.Name, request, caller, state =>
            Existing(state, request.Name).Retired ? null : new DesignRetired()
        );

    public Task<Receipt> RestoreAsync(RestoreDesignRequest request, Caller caller) =>
        ExecuteAsync(request.Name, request, caller, state =>
            Existing(state, request.Name).Retired ? new DesignRestored() : null
        );

    public Task<Receipt> AttachReferenceAsync(AttachReferenceRequest request, Caller caller) =>
        ChangeAsync(request.Name, request, caller, current => DesignDecisions.Attach(current, request.Reference));

    public Task<Receipt> DetachReferenceAsync(DetachReferenceRequest request, Caller caller) =>
        ChangeAsync(request.Name, request, caller, current => DesignDecisions.Detach(current, request.Reference));

    private Task<Receipt> ChangeAsync(
        string name,
        ICommand request,
        Caller caller,
        Func<DesignRevision, IMessage?> decide
    ) => ExecuteAsync(name, request, caller, current => decide(InUse(current, name)));

    private Task<Receipt> ExecuteAsync(
        string name,
        ICommand request,
        Caller caller,
        Func<DesignRevision?, IMessage?> decide
    ) =>
        _store.ExecuteAsync(
            DesignStream.Instance.StreamOf(name),
            Command.Of(request, caller.Actor),
            (DesignRevision? current) => WithinLimits(current, decide(current)),
            caller.Token,
            after => EnsureTimeSetFitsAsync(after.Design, caller.Token)
        );

    private async Task EnsureTimeSetFitsAsync(Design design, CancellationToken token)
    {
        if (design.TimeSet is not null)
            DesignValidator.Ensure(await _times.ResolveAsync(design, token));
    }

    private async Task<Func<Design, Design>?> UseOfAsync(TimeSetUse? use, Caller caller)
    {
        if (use is null)
            return null;
        var set = await _times.WholeAsync(use.Name, caller.Token);
        return design => set.UseIn(design, use.Smoothed);
    }

    // A design that a lowered limit has left too large can still be changed, as long as it does not grow.
    private IMessage? WithinLimits(DesignRevision? current, IMessage? decided)
    {
        if (decided is DesignCreated created)
            _limits.EnsureTasks(created.Design.Tasks.Count);
        else if (
            decided is not null
            && DesignStream.ChangesIn(decided) is { } changes
            && changes.AddedTasks.Count - changes.RemovedTasks.Count is int growth and > 0
        )
            _limits.EnsureTasks(current!.Design.Tasks.Count + growth);
        return decided;
    }

    private static DesignRevision Existing(DesignRevision? current, string name) =>
        current ?? throw DesignStream.Instance.NotFound(name);

    private static DesignRevision InUse(DesignRevision? current, string name)
    {
        var existing = Existing(current, name);
        DesignDecisions.EnsureInUse(existing);
        return existing;
    }
}
