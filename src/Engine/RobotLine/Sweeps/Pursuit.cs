namespace EventSourcedLines.Engine.RobotLine.Sweeps;

/// <summary>One way of working at the problem: a series of sweeps, each chosen from how the last one ended.</summary>
internal abstract class Pursuit(SweepProblem problem)
{
    private const long StepsBetweenChecks = 10_000;

    private ISweep? _sweep;
    private long _value;

    /// <summary>The work done so far, each step at its price. The pursuit with the least goes next.</summary>
    public long WorkDone { get; set; }

    protected SweepProblem Problem { get; } = problem;

    /// <summary>Works for about this many steps, and says whether the search goes on.</summary>
    public bool Work(long steps)
    {
        for (long done = 0; done < steps; )
        {
            if (_sweep is not null && !IsStillUseful(_value))
                _sweep = null;

            var before = _sweep?.Steps ?? 0;
            if (_sweep is null)
            {
                var (bound, best) = (Problem.Bound, Problem.Best);
                if (bound >= best || NextValue(bound, best) is not { } value)
                {
                    WorkDone += steps;
                    return Problem.Spend(0);
                }
                _sweep = Start(_value = value);
            }

            var outcome = _sweep.Advance(StepsBetweenChecks);
            var spent = _sweep.Steps - before;
            done += spent;
            WorkDone += (long)(spent * PriceOfWork(_sweep));
            if (outcome == SweepOutcome.Found)
                Problem.Offer(_sweep.Stations);
            else if (outcome == SweepOutcome.Refuted)
                Problem.Prove(_value + 1);
            if (outcome != SweepOutcome.Paused)
            {
                _sweep = null;
                Learn(_value, outcome);
            }
            if (!Problem.Spend(spent))
                return false;
        }
        return true;
    }

    /// <summary>A value from the bound to just below the best, or null when there is nothing to try for now.</summary>
    protected abstract long? NextValue(long bound, long best);

    protected abstract ISweep Start(long value);

    protected abstract void Learn(long value, SweepOutcome outcome);

    /// <summary>Above one for work that is unlikely to pay, which then gets fewer turns.</summary>
    protected abstract double PriceOfWork(ISweep sweep);

    protected virtual bool IsStillUseful(long value) => value >= Problem.Bound && value < Problem.Best;
}
