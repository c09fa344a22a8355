namespace EventSourcedLines.Engine.Statistics.Sums;

/// <summary>
/// How a robot's, a station's or a line's time is distributed, in ticks. The evaluator's, never the search's.
/// </summary>
internal abstract class TimeSum
{
    /// <summary>A chance this far above a limit is rounding: one sample in twenty meets a limit of 5%.</summary>
    public const double Rounding = 1e-12;

    /// <summary>The chance of an endless law that is not followed further. It counts as late.</summary>
    protected const double Tail = 1e-11;

    /// <summary>No more than a negligible chance lies below this.</summary>
    public double Low { get; protected init; }

    /// <summary>No more than a negligible chance lies above this.</summary>
    public double High { get; protected init; }

    /// <summary>The longest time that can occur, which may be infinite.</summary>
    public double Most { get; protected init; }

    /// <summary>The sum of independent times, by the most exact method that applies.</summary>
    /// <param name="tasksInAll">The more tasks a design has, the coarser a lattice each robot gets.</param>
    public static TimeSum Of(IEnumerable<TimeLaw> laws, double fixedTicks, int tasksInAll)
    {
        var varying = new List<TimeLaw>();
        var (normalMean, normalVariance) = (0.0, 0.0);
        foreach (var law in laws)
        {
            if (law.IsFixed)
                fixedTicks += law.Mean;
            else if (law is MixtureLaw { IsNormal: true })
                (normalMean, normalVariance) = (normalMean + law.Mean, normalVariance + law.Variance);
            else
                varying.Add(law);
        }
        if (normalVariance > 0 || varying.Count == 0)
            varying.Add(MixtureLaw.Normal(normalMean, Math.Sqrt(normalVariance), Bell.Whole));
        return varying is [var only]
            ? new OneLaw(only, fixedTicks)
            : SmoothSum.TryOf(varying, fixedTicks) ?? (TimeSum)new LatticeSum(varying, fixedTicks, tasksInAll);
    }

    /// <summary>The time of the slowest of several that vary independently.</summary>
    public static TimeSum Slowest(IReadOnlyList<TimeSum> parts) =>
        parts is [var only] ? only : new Joined(parts, (late, next) => late + next - late * next);

    /// <summary>At each time, the alternative that is most likely to exceed it.</summary>
    public static TimeSum Worst(IReadOnlyList<TimeSum> parts) =>
        parts is [var only] ? only : new Joined(parts, Math.Max);

    /// <summary>The chance of a time above this one.</summary>
    public abstract double Exceeds(double ticks);

    public bool Meets(double cycle, double limit) => limit == 0 ? Most <= cycle : Exceeds(cycle) <= limit + Rounding;

    /// <summary>The fewest whole ticks that are exceeded with at most this chance.</summary>
    public double Within(double limit)
    {
        if (limit == 0)
            return Most;
        var (late, onTime) = (Math.Floor(Low) - 1, Math.Ceiling(High));
        for (double middle; (middle = Math.Floor((late + onTime) / 2)) > late && middle < onTime; )
        {
            if (Meets(middle, limit))
                onTime = middle;
            else
                late = middle;
        }
        return Math.Max(0, onTime);
    }

    private sealed class OneLaw : TimeSum
    {
        private readonly TimeLaw _law;
        private readonly double _fixedTicks;

        public OneLaw(TimeLaw law, double fixedTicks)
        {
            (_law, _fixedTicks) = (law, fixedTicks);
            var (low, high) = law.Span(Tail);
            (Low, High, Most) = (fixedTicks + low, fixedTicks + high, fixedTicks + law.Most);
        }

        public override double Exceeds(double ticks) => _law.Exceeds(ticks - _fixedTicks);
    }

    private sealed class Joined : TimeSum
    {
        private readonly IReadOnlyList<TimeSum> _parts;
        private readonly Func<double, double, double> _join;

        public Joined(IReadOnlyList<TimeSum> parts, Func<double, double, double> join)
        {
            (_parts, _join) = (parts, join);
            (Low, High, Most) = (
                parts.Max(part => part.Low),
                parts.Max(part => part.High),
                parts.Max(part => part.Most)
            );
        }

        public override double Exceeds(double ticks)
        {
            double late = 0;
            for (var index = 0; index < _parts.Count && late < 1; index++)
                late = _join(late, _parts[index].Exceeds(ticks));
            return Math.Min(1, late);
        }
    }
}
