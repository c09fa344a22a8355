using EventSourcedLines.Engine;
using EventSourcedLines.Engine.RobotLine.Uncertain;
using EventSourcedLines.Engine.Validation;

namespace EventSourcedLines.Ledger;

/// <summary>What one process accepts into the store. What is stored already stays readable under any limits.</summary>
public sealed record Limits
{
    public int MostTasks { get; init; } = DesignValidator.MostTasks;

    /// <summary>In one time set.</summary>
    public int MostSamples { get; init; } = MeasuredTimes.MostSamples;

    public int LongestTimeLimit { get; init; } = 24 * 3600;

    /// <summary>Runs that wait or are being solved. A study counts as one.</summary>
    public int MostQueuedRuns { get; init; } = 1000;

    public void EnsureSamples(long count)
    {
        if (count > MostSamples)
            throw new BadInputException(
                "series",
                $"The set has more than {MostSamples} measurements, which is the limit."
            );
    }

    internal void EnsureTasks(int count)
    {
        if (count > MostTasks)
            throw new BadInputException("tasks", $"The design would have {count} tasks; the limit is {MostTasks}.");
    }

    internal void EnsureTimeLimit(double seconds)
    {
        if (seconds > LongestTimeLimit)
            throw new BadInputException(
                "options.time_limit",
                $"The time limit is {Wording.Seconds(seconds)}; the longest allowed is {Wording.Seconds(LongestTimeLimit)}."
            );
    }

    internal void EnsureRoomInQueue(long queued)
    {
        if (queued >= MostQueuedRuns)
            throw new LimitException(
                "QUEUE_FULL",
                $"The queue holds {Wording.Count(queued, "run")}, which is the limit. Try again when one has ended."
            );
    }
}
