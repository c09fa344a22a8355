namespace EventSourcedLines.Engine.RobotLine.Plain;

/// <summary>Seeks better layouts with ever wider beams. It keeps to the merits and the width that last succeeded.</summary>
internal sealed class BeamPursuit(Goal goal, LineEnd? end, long bytes, Random random) : Pursuit(goal)
{
    private const double Growth = 1.6;

    private double _width = 1;
    private long _stride = goal.CountsStations ? 1 : long.MaxValue;
    private Beam? _beam;
    private long _lastFound = -1;

    protected override long? NextValue(long bound, long best)
    {
        _stride = Math.Clamp(_stride, 1, (best - bound + 1) / 2);
        return best - _stride;
    }

    protected override ISweep Start(long value) =>
        Goal.StartBeam(value, _beam ??= new Beam(end, (int)Math.Round(_width), random.Next(), bytes));

    protected override void Learn(long value, SweepOutcome outcome)
    {
        if (outcome == SweepOutcome.Found)
            _lastFound = Goal.Best;
        if (outcome == SweepOutcome.Found && !Goal.CountsStations)
            _stride *= 2;
        if (outcome != SweepOutcome.GaveUp)
            return;
        _beam = null;
        if (_stride > 1)
            _stride /= 4;
        else
            _width = Math.Min(Growth * _width, Goal.MostWidth(bytes));
    }

    // The beam that found the best layout is the likeliest to find the next.
    protected override double PriceOfWork(ISweep sweep) => _lastFound == Goal.Best ? 0.4 : 1;

    // A beam may end with fewer stations than it was allowed, and so beat a layout that was found meanwhile.
    protected override bool IsStillUseful(long value) => Goal.CountsStations || base.IsStillUseful(value);
}
