using EventSourcedLines.Engine.Comparing;
using EventSourcedLines.Ledger.Store;
using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;

namespace EventSourcedLines.Ledger.Runs;

/// <summary>How a run's events make its state.</summary>
internal sealed class RunStream() : StreamKind("runs", Run.Parser)
{
    public static readonly RunStream Instance = new();

    public static string TrialId(string study, int number) => $"{study}-{number}";

    /// <summary>What the column `study` holds: the stream of a trial's study, and nothing for any other run.</summary>
    public static string StudyStream(string study) => study.Length == 0 ? "" : Instance.StreamOf(study);

    /// <summary>The run without its large fields, for lists and for progress.</summary>
    public static Run Summary(Run run)
    {
        var summary = run.Clone();
        summary.Progress.Clear();
        summary.Trials.Clear();

        summary.Options = LineComparer.WithoutBulk(run.Options);
        if (summary.Result is { } result)
            (result.Layout, result.Evaluation, result.Study) = (null, null, null);
        return summary;
    }

    public override NotFoundException NotFound(string id) => new("RUN_NOT_FOUND", $"There is no run \"{id}\".");

    public override string DesignOf(IMessage body) => ((Run)body).DesignName;

    public override Receipt ReceiptFor(string id, string design) => new() { Name = design, Run = id };

    public override IEnumerable<(string Column, object? Value)> Cells(StreamState state)
    {
        var run = (Run)state.Body;
        return
        [
            ("summary", Row.Bytes(Summary(run))),
            ("design", run.DesignName),
            ("run_state", (int)run.State),
            ("create_time", run.CreateTime.ToDateTime()),
            ("study", StudyStream(run.Study)),
        ];
    }

    protected override IMessage Apply(IMessage? body, StoredEvent next)
    {
        var run = (Run?)body;
        if (run is null)
            run = Start(next);
        else if (run.HasEnded)
            throw OutOfPlace(next);
        else
            Change(run, next);
        (run.Revision, run.Hash, run.UpdateTime) = (next.Revision, next.Hash, Timestamp.FromDateTime(next.Time));
        return run;
    }

    private static Run Start(StoredEvent first) =>
        first.Data is RunRequested requested
            ? new Run
            {
                Id = IdOf(first.Stream),
                DesignName = IdOf(requested.Design.Stream),
                DesignRevision = requested.Design.Revision,
                InputsHash = requested.InputsHash,
                Options = requested.Options,
                Study = requested.Study,
                Settings = { requested.Settings },
                TraceParent = requested.TraceParent,
                State = RunState.Queued,
                CreateTime = Timestamp.FromDateTime(first.Time),
            }
            : throw OutOfPlace(first);

    private static void Change(Run run, StoredEvent next)
    {
        switch (next.Data)
        {
            case RunStarted started:
                (run.State, run.Attempt) = (RunState.Running, started.Attempt);
                break;
            case RunImproved improved:
                var result = improved.Result.Clone();
                result.Layout ??= run.Result?.Layout;
                Record(run, result);
                break;
            case StudyAdvanced advanced:
                run.Trials.Add(advanced.Trials);
                run.TrialCount = run.Trials.Count;
                break;
            case RunInterrupted interrupted:
                (run.State, run.Error) = (RunState.Queued, interrupted.Error);
                run.FailedAttempts += interrupted.Error.Length > 0 ? 1 : 0;
                break;
            case RunCancelRequested:
                run.CancelRequested = true;
                break;
            case RunFinished finished:
                (run.State, run.Error) = (RunState.Finished, "");
                Record(run, finished.Result);
                break;
            case RunFailed failed:
                (run.State, run.Error) = (RunState.Failed, failed.Error);
                Record(run, failed.Result);
                break;
            case RunCancelled cancelled:
                (run.State, run.CancelRequested) = (RunState.Cancelled, true);
                Record(run, cancelled.Result);
                break;
            default:
                throw OutOfPlace(next);
        }
    }

    private static void Record(Run run, SolveResult? result)
    {
        if (result is null)
            return;
        run.Result = result;
        run.Progress.Add(ProgressPoint.Of(result));
    }
}
