namespace EventSourcedLines.Engine.RobotLine.Plain;

/// <summary>Raises the bound with sweeps that drop nothing.</summary>
internal sealed class ProofPursuit(Goal goal, LineEnd end, long bytes) : Pursuit(goal)
{
    private long _stride = 1;
    private long _tooHard = long.MaxValue;

    protected override long? NextValue(long bound, long best)
    {
        var highest = Math.Min(best, _tooHard) - 1;
        return highest < bound ? null : Math.Min(bound + _stride - 1, bound + (highest - bound + 1) / 2);
    }

    protected override ISweep Start(long value) => Goal.StartProof(value, end, bytes);

    // A sweep that is still on the first stations of a long line will hardly reach the last.
    protected override double PriceOfWork(ISweep sweep) => Math.Clamp(0.125 / sweep.Progress, 0.8, 16);

    protected override void Learn(long value, SweepOutcome outcome)
    {
        if (outcome == SweepOutcome.GaveUp)
            (_tooHard, _stride) = (value, 1);
        else if (outcome == SweepOutcome.Refuted && !Goal.CountsStations)
            _stride = Math.Min(4 * _stride, Goal.Best);
    }
}
