namespace EventSourcedLines.Engine.RobotLine.Sweeps;

/// <summary>
/// Seeks better layouts with ever wider beams. It keeps to the merits and the width that last succeeded.
/// </summary>
internal sealed class BeamPursuit(SweepProblem problem, LineEnd? end, long bytes, Random random) : Pursuit(problem)
{
    private const double Growth = 1.6;

    private double _width = 1;
    private long _stride = problem.CountsStations ? 1 : long.MaxValue;
    private BeamSettings? _beam;
    private long _lastFound = -1;

    protected override long? NextValue(long bound, long best)
    {
        _stride = Math.Clamp(_stride, 1, (best - bound + 1) / 2);
        return best - _stride;
    }

    protected override ISweep Start(long value) =>
        Problem.StartBeam(value, _beam ??= new BeamSettings(end, (int)Math.Round(_width), random.Next(), bytes));

    protected override void Learn(long value, SweepOutcome outcome)
    {
        if (outcome == SweepOutcome.Found)
            _lastFound = Problem.Best;
        if (outcome == SweepOutcome.Found && !Problem.CountsStations)
            _stride *= 2;
        if (outcome != SweepOutcome.GaveUp)
            return;
        _beam = null;
        if (_stride > 1)
            _stride /= 4;
        else
            _width = Math.Min(Growth * _width, Problem.MostWidth(bytes));
    }

    // The beam that found the best layout is the likeliest to find the next.
    protected override double PriceOfWork(ISweep sweep) => _lastFound == Problem.Best ? 0.4 : 1;

    // A beam may end with fewer stations than it was allowed, and so beat a layout that was found meanwhile.
    protected override bool IsStillUseful(long value) => Problem.CountsStations || base.IsStillUseful(value);
}
