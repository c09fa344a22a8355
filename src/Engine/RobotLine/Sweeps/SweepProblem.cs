namespace EventSourcedLines.Engine.RobotLine.Sweeps;

/// <summary>
/// The value to be lowered, stations or cycle, with the best and the bound so far. It turns each value into a question
/// that a sweep can answer. Threads share it.
/// </summary>
internal abstract class SweepProblem(RunLimits run, SweepTarget target, long timeUnit)
{
    private readonly Lock _gate = new();
    private long _best = target.WorstAllowed + 1;
    private long _bound = -1;

    public bool CountsStations => target.Cycle is not null;

    /// <summary>The value of the best layout, or one more than the worst that is allowed.</summary>
    public long Best => Volatile.Read(ref _best);

    public long Bound => Volatile.Read(ref _bound);

    public bool IsSettled => Bound >= Best;

    /// <summary>The bound in stations, or in the unit of the times as they were given.</summary>
    public long GivenBound => Bound * (CountsStations ? 1 : timeUnit);

    /// <summary>The memory that even the narrowest sweep needs.</summary>
    public abstract long LeastBytes { get; }

    /// <summary>The widest beam that fits in this memory.</summary>
    public abstract int MostWidth(long bytes);

    /// <summary>A sweep that drops nothing.</summary>
    public abstract ISweep StartProof(long value, LineEnd end, long bytes);

    public abstract ISweep StartBeam(long value, BeamSettings beam);

    /// <summary>Keeps the layout of a sweep unless one as good is known.</summary>
    public abstract void Offer(int[][] stations);

    /// <summary>Counts work, and says whether there is both a reason and leave to go on.</summary>
    public bool Spend(long steps) => run.Spend(steps) && !IsSettled;

    public void Prove(long bound)
    {
        lock (_gate)
        {
            if (bound <= _bound)
                return;
            Volatile.Write(ref _bound, bound);
            run.OnBound?.Invoke(GivenBound);
        }
    }

    /// <summary>Searches on all threads until the problem is settled or a limit is reached.</summary>
    public void Pursue()
    {
        if (Spend(0))
            new Portfolio(this, run).Run();
    }

    protected int StationsAt(long value) => CountsStations ? (int)value : target.Stations;

    protected long CycleAt(long value) => target.Cycle ?? value;

    protected void KeepIfBetter(long value, Action keep)
    {
        lock (_gate)
        {
            if (value >= _best)
                return;
            Volatile.Write(ref _best, value);
            keep();
        }
    }
}
