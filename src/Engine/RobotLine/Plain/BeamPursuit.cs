namespace EventSourcedLines.Engine.RobotLine.Plain;

/// <summary>Seeks better layouts with ever wider beams.</summary>
internal sealed class BeamPursuit(Goal goal, LineEnd? end, long bytes, Random random) : Pursuit(goal)
{
    private int _width = 1;
    private long _stepsPerState = 200 + 8L * goal.Line.Count / goal.StationsAt(goal.Bound);
    private long _stride = goal.CountsStations ? 1 : long.MaxValue;

    protected override double Share => 1;

    protected override long? NextValue(long bound, long best)
    {
        _stride = Math.Clamp(_stride, 1, (best - bound + 1) / 2);
        return best - _stride;
    }

    protected override SweepPlan NextPlan(PacedLine paced)
    {
        var line = paced.Line;
        var rates = new float[line.Count];
        var forLength = 0.02 * Math.Pow(20, random.NextDouble());
        for (var task = 0; task < rates.Length; task++)
            rates[task] = (float)(forLength * line.Times[task] / paced.Cycle * (1 + 0.05 * random.NextDouble()));
        return new SweepPlan(end, _width, _stepsPerState, rates, bytes);
    }

    protected override void Learn(long value, SweepOutcome outcome)
    {
        if (outcome == SweepOutcome.Found && !Goal.CountsStations)
            _stride *= 2;
        else if (outcome == SweepOutcome.GaveUp && _stride > 1)
            _stride /= 4;
        else if (outcome == SweepOutcome.GaveUp)
        {
            _width = Math.Min(2 * _width, Sweep.MostWidth(Goal.Line, bytes));
            _stepsPerState = Math.Min(_stepsPerState + _stepsPerState / 4, int.MaxValue);
        }
    }

    // A beam may end with fewer stations than it was allowed, and so beat a layout that was found meanwhile.
    protected override bool IsStillUseful(long value) => Goal.CountsStations || base.IsStillUseful(value);
}
