using EventSourcedLines.Engine.RobotLine.Uncertain;
using EventSourcedLines.Engine.Statistics.Preparing;
using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Ledger.Designs;
using EventSourcedLines.Ledger.Store;

namespace EventSourcedLines.Ledger.Times;

/// <summary>The commands that record time sets. None changes one.</summary>
public sealed class TimeSetCommands
{
    private readonly EventStore _store;
    private readonly TimeSetQueries _sets;
    private readonly Limits _limits;

    internal TimeSetCommands(EventStore store, TimeSetQueries sets, Limits limits) =>
        (_store, _sets, _limits) = (store, sets, limits);

    /// <param name="set">The request's own series, or those that were read from its file.</param>
    public Task<Receipt> CreateAsync(CreateTimeSetRequest request, TimeSet set, Caller caller)
    {
        Names.Ensure(request.Name, "name");

        return RecordAsync(
            request.Name,
            request,
            caller,
            new TimeSetRecorded { TimeSet = set, File = FileOrigins.Of(request.Source?.File) }
        );
    }

    public async Task<Receipt> PrepareAsync(PrepareTimeSetRequest request, Caller caller)
    {
        Names.Ensure(request.NewName, "new_name");
        var raw = await _sets.StateAsync(request.Name, caller.Token);
        var (prepared, report) = TimePreparation.Prepare(
            ((TimeSetRecorded)raw.Body).TimeSet,
            request.Preparation ?? new Preparation(),
            caller.Token
        );
        return await RecordAsync(
            request.NewName,
            request,
            caller,
            new TimeSetRecorded
            {
                TimeSet = prepared,
                PreparedFrom = raw.Link,
                Report = report,
            }
        );
    }

    private Task<Receipt> RecordAsync(string name, ICommand request, Caller caller, TimeSetRecorded recorded)
    {
        _limits.EnsureSamples(recorded.TimeSet.Series.Sum(series => (long)series.Samples.Count));
        BadInputException.ThrowIfAny(recorded.TimeSet, MeasuredTimes.Validate(recorded.TimeSet));
        recorded.ContentHash = PinnedTimeSet.HashOf(recorded.TimeSet);
        return _store.ExecuteAsync<TimeSetRecorded>(
            TimeSetStream.Instance.StreamOf(name),
            Command.Of(request, caller.Actor),
            existing =>
                existing is null ? recorded
                : existing.ContentHash == recorded.ContentHash ? null
                : throw new AlreadyExistsException(
                    "TIME_SET_EXISTS",
                    $"The time set \"{name}\" holds other measurements, and a set never changes. Choose a new name."
                ),
            caller.Token
        );
    }
}
