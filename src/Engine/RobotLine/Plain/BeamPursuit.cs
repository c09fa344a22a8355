namespace EventSourcedLines.Engine.RobotLine.Plain;

/// <summary>Seeks better layouts with ever wider beams. It keeps to the merits and the width that last succeeded.</summary>
internal sealed class BeamPursuit(Goal goal, LineEnd? end, long bytes, Random random) : Pursuit(goal)
{
    private const double Growth = 1.6;

    // Enough to build a few loads, however many tasks they hold.
    private readonly long _leastSteps = 200 + 8L * goal.Line.Count / goal.StationsAt(goal.Bound);
    private double _width = 1;
    private long _stride = goal.CountsStations ? 1 : long.MaxValue;
    private SweepPlan? _plan;
    private long _lastFound = -1;

    protected override long? NextValue(long bound, long best)
    {
        _stride = Math.Clamp(_stride, 1, (best - bound + 1) / 2);
        return best - _stride;
    }

    protected override SweepPlan NextPlan(PacedLine paced, int stations) =>
        _plan ??= new SweepPlan(
            end,
            (int)Math.Round(_width),
            (long)(_leastSteps * Math.Pow(_width, 0.6) * Math.Pow(4, random.NextDouble())),
            Merits.Draw(paced, stations, random),
            bytes
        );

    protected override void Learn(long value, SweepOutcome outcome)
    {
        if (outcome == SweepOutcome.Found)
            _lastFound = Goal.Best;
        if (outcome == SweepOutcome.Found && !Goal.CountsStations)
            _stride *= 2;
        if (outcome != SweepOutcome.GaveUp)
            return;
        _plan = null;
        if (_stride > 1)
            _stride /= 4;
        else
            _width = Math.Min(Growth * _width, Sweep.MostWidth(Goal.Line, bytes));
    }

    // The beam that found the best layout is the likeliest to find the next.
    protected override double PriceOfWork(Sweep sweep) => _lastFound == Goal.Best ? 0.4 : 1;

    // A beam may end with fewer stations than it was allowed, and so beat a layout that was found meanwhile.
    protected override bool IsStillUseful(long value) => Goal.CountsStations || base.IsStillUseful(value);
}
