using EventSourcedLines.Engine.RobotLine.Rules.Compiled;
using EventSourcedLines.Engine.RobotLine.Uncertain.Compiled;
using EventSourcedLines.Engine.Statistics;

namespace EventSourcedLines.Engine.RobotLine.Uncertain.Bounding;

/// <summary>
/// Fixed times that every layout within the limit also fits, at any cycle up to a longest one. Whatever is proved
/// with them therefore holds under risk.
/// </summary>
internal sealed class FixedTimeRelaxation
{
    private readonly RiskLine _line;

    // A robot within the limit has mean + margin × deviation ≤ cycle. The deviation is a root, which lies above its
    // chord up to the most variance that a robot can have, and below its value there.
    public FixedTimeRelaxation(RiskLine line, long longestCycle)
    {
        (_line, LongestCycle) = (line, longestCycle);
        if (line.Limit == 0)
        {
            Times = Array.ConvertAll(line.Laws, law => law.Most);
            return;
        }

        var parts = Moments.Below(line.Laws);
        var limit = Math.Min(line.Limit + 1e-11 + line.TaskCount * Moments.Neglected, (1 + line.Limit) / 2);
        var margin = line.IsNormal ? Bell.DeviationsFor(limit) : TailBounds.LeastMargin(parts, limit);
        var means = Array.ConvertAll(parts, part => Math.Max(0, part.Mean));
        var variances = Array.ConvertAll(parts, part => part.Variance);
        var belowZero = line.TaskCount * Math.Max(0, -parts.Min(part => part.Mean));

        var deviation = Math.Sqrt(line.MostOnOneRobot(variances, means, double.PositiveInfinity));
        for (var round = 0; round < (margin < 0 ? 4 : 1); round++)
        {
            var capacity = longestCycle - line.Handling + belowZero + Math.Max(0, -margin) * deviation;
            deviation = Math.Sqrt(line.MostOnOneRobot(variances, means, capacity));
        }
        var slope = margin > 0 && deviation > 0 ? margin / deviation : 0;
        // A time too long for any robot may have more variance than the chord reaches, but its mean rules it out.
        Times =
        [
            .. parts.Select(
                (part, law) => Math.Floor(means[law] + slope * Math.Min(part.Variance, deviation * deviation))
            ),
        ];
        Allowance = (long)Math.Floor(belowZero + Math.Max(0, -margin) * deviation);
    }

    public long LongestCycle { get; }

    /// <summary>Whole ticks, by law.</summary>
    public double[] Times { get; }

    /// <summary>Ticks by which these times may overrun the cycle.</summary>
    public long Allowance { get; }

    public double TotalTime => Enumerable.Range(0, _line.TaskCount).Sum(LeastTime);

    /// <summary>What the task adds at least to the heaviest variant of any robot.</summary>
    public double LeastTime(int task)
    {
        var least = double.PositiveInfinity;
        for (var type = 0; type < _line.Rules.TypeCount; type++)
        {
            if (_line.LawNumber(task, type) == RiskLine.Cannot)
                continue;
            double sum = 0;
            for (var variant = 0; variant < _line.CaseCount; variant++)
                sum += Times[_line.LawNumber(task, type, variant)];
            least = Math.Min(least, Math.Floor(sum / _line.CaseCount));
        }
        return least;
    }

    public double CapacityAt(long cycle) => cycle - _line.Handling + Allowance;

    /// <summary>The work in stations whose robots are all busy for the whole cycle.</summary>
    public double FullStations(long cycle) =>
        TotalTime / (Math.Max(1, CapacityAt(cycle)) * _line.Rules.RobotsPerStation);

    public int FewestStations(long cycle) =>
        (int)Math.Clamp(Math.Ceiling(FullStations(cycle) - 1e-9), 1, _line.TaskCount + 1);

    /// <summary>No cycle up to the longest that is shorter than this is possible on so many stations.</summary>
    public long ShortestCycle(int stations)
    {
        var shared = Math.Floor(TotalTime / ((double)stations * _line.Rules.RobotsPerStation) * (1 - 1e-12));
        var longest = Enumerable.Range(0, _line.TaskCount).Max(LeastTime);
        return Math.Clamp((long)Math.Max(shared, longest) + _line.Handling - Allowance, 0, LongestCycle + 1);
    }

    /// <summary>The plant's rules with these times.</summary>
    public RuleLine ToRules()
    {
        var times = _line.Laws.Zip(Times).ToDictionary();
        // A task's own law is not among the line's when every variant replaces it, and then its time is never read.
        var design = FixedTimeDesigns.With(_line.Source, law => times.GetValueOrDefault(law));
        design.CycleTime = Ticks.ToSeconds(LongestCycle + Allowance);
        return new RuleLine(design);
    }
}
