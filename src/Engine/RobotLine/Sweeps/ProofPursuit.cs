namespace EventSourcedLines.Engine.RobotLine.Sweeps;

/// <summary>
/// Raises the bound with sweeps that drop nothing. Its stride grows while they are cheap, and it steps back from one
/// that costs far more than all before it, so the bound keeps pace with the work.
/// </summary>
internal sealed class ProofPursuit(SweepProblem problem, LineEnd end, long bytes) : Pursuit(problem)
{
    private const long LeastPatience = 300_000;

    private long _stride = 1;
    private long _tooHard = long.MaxValue;
    private long _startedAt;
    private long _lastProved = -1;

    protected override long? NextValue(long bound, long best)
    {
        var highest = Math.Min(best, _tooHard) - 1;
        return highest < bound ? null : Math.Min(bound + _stride - 1, highest);
    }

    protected override ISweep Start(long value)
    {
        _startedAt = WorkDone;
        return Problem.StartProof(value, end, bytes);
    }

    // A sweep that is still on the first stations of a long line will hardly reach the last. The end that gave
    // the present bound is the likelier to give the next.
    protected override double PriceOfWork(ISweep sweep) =>
        Math.Clamp(0.125 / sweep.Progress, 0.8, 16) * (_lastProved == Problem.Bound ? 0.5 : 1);

    protected override void Learn(long value, SweepOutcome outcome)
    {
        if (outcome == SweepOutcome.Refuted)
            _lastProved = value + 1;
        if (outcome == SweepOutcome.GaveUp)
            (_tooHard, _stride) = (value, 1);
        else if (
            outcome == SweepOutcome.Refuted
            && !Problem.CountsStations
            && WorkDone < 3 * _startedAt + LeastPatience
        )
            _stride = Math.Min(3 * _stride, Problem.Best);
    }

    protected override bool IsStillUseful(long value)
    {
        if (value <= Problem.Bound || WorkDone < 6 * _startedAt + LeastPatience)
            return base.IsStillUseful(value);
        _stride = 1 + (value - Problem.Bound) / 3;
        return false;
    }
}
