using System.Runtime.InteropServices;
using EventSourcedLines.Engine.RobotLine.Rules.Compiled;
using EventSourcedLines.Engine.Statistics;
using EventSourcedLines.Engine.Statistics.Spectra;

namespace EventSourcedLines.Engine.RobotLine.Uncertain.Compiled;

/// <summary>The question whether a robot is done within some ticks often enough.</summary>
/// <param name="Limit">Risks above this need not be told apart.</param>
/// <param name="IsHopeful">Rounds towards less risk, as a proof must. A layout needs the opposite.</param>
internal readonly record struct Deadline(double Ticks, double Limit, bool IsHopeful = false)
{
    /// <summary>The strain that the limit allows. Rounding errors lie between the two allowances.</summary>
    public double Budget => Limit == 0 ? 0 : RiskLine.StrainOf(Limit + (IsHopeful ? 2e-12 : 5e-13));
}

/// <summary>The search's measure of overrun risk: cheap bounds first, then a convolution. For one thread.</summary>
internal sealed class RiskMeter(RiskGrid grid)
{
    private readonly RiskLine _line = grid.Line;
    private readonly PartialSums _sums = new(grid.Transform);
    private readonly List<int> _varying = [];
    private readonly List<Spectrum> _spectra = [];

    /// <summary>The strain in the worst variant, on a type that can do all these tasks.</summary>
    public double Strain(int type, ReadOnlySpan<int> tasks, Deadline deadline)
    {
        double risk = 0;
        for (var variant = 0; variant < _line.CaseCount && risk < 1; variant++)
            risk = Math.Max(risk, Risk(type, variant, tasks, deadline));
        return RiskLine.StrainOf(risk);
    }

    public double Strain(RobotLoad robot, Deadline deadline) => Strain(robot.Type, robot.Tasks, deadline);

    /// <summary>Whether these stations keep to the deadline, each robot, each station or all together.</summary>
    public bool Meets(ReadOnlySpan<RobotLoad[]> stations, RiskScope scope, Deadline deadline)
    {
        var (strain, budget) = (0.0, deadline.Budget);
        foreach (var robots in stations)
        {
            strain = scope == RiskScope.Line ? strain : 0;
            foreach (var robot in robots)
                if ((strain = (scope == RiskScope.Robot ? 0 : strain) + Strain(robot, deadline)) > budget)
                    return false;
        }
        return true;
    }

    /// <summary>The fewest ticks in which the stations keep to the limit, or one more than the deadline's.</summary>
    public long Needed(ReadOnlySpan<RobotLoad[]> stations, RiskScope scope, Deadline deadline)
    {
        var (tooFew, enough) = (-1L, (long)deadline.Ticks + 1);
        for (var trial = enough - 1; enough - tooFew > 1; trial = tooFew + (enough - tooFew) / 2)
        {
            if (Meets(stations, scope, deadline with { Ticks = trial }))
                enough = trial;
            else
                tooFew = trial;
        }
        return enough;
    }

    /// <summary>Ticks within which the station finishes one product in a hundred, which decides z.</summary>
    public long Quick(RobotLoad[] station) =>
        Needed([station], RiskScope.Station, new Deadline(grid.LongestCycle, 0.99));

    private double Risk(int type, int variant, ReadOnlySpan<int> tasks, Deadline deadline)
    {
        double mean = 0,
            variance = 0,
            most = 0,
            top = 0,
            cells = 0,
            loose = 0,
            reach = 0,
            fixedTicks = 0;
        var isNormal = true;
        _varying.Clear();
        foreach (var task in tasks)
        {
            var number = _line.LawNumber(task, type, variant);
            ref readonly var law = ref grid.Laws[number];
            (mean, variance, most) = (mean + law.Mean, variance + law.Variance, most + law.Most);
            (top, cells, loose) = (top + law.Top, cells + law.Cells, loose + law.Loose);
            reach = double.MaxNative(reach, law.Top - law.Mean);
            isNormal &= law.IsNormal;
            if (law.Variance > 0)
                _varying.Add(number);
            else
                fixedTicks += law.Mean;
        }

        var time = deadline.Ticks - _line.Handling;
        if (most <= time || deadline.Limit == 0 || _varying.Count == 0)
            return most <= time ? 0 : 1;
        var spare = time - mean;
        if (isNormal)
            return Bell.Tail(spare / Math.Sqrt(variance));
        if (_varying is [var only])
            return _line.Laws[only].Exceeds(time - fixedTicks);

        // Cantelli's inequality bounds the risk from below, and Bernstein's from above.
        var atLeast = spare < 0 ? spare * spare / (variance + spare * spare) : 0;
        if (atLeast > deadline.Limit + 1e-9)
            return 1;
        var atMost =
            top <= time ? 0
            : spare > 0 ? Math.Exp(-spare * spare / (2 * variance + 2 * reach * spare / 3))
            : 1;
        if (atMost <= grid.Tolerance || cells >= grid.Transform.Cells)
            return deadline.IsHopeful ? atLeast : atMost + loose;

        var doubt = grid.IsExact ? 0 : loose + grid.Tolerance;
        return deadline.IsHopeful
            ? Math.Max(0, Convolved(top - time - (grid.IsExact ? 0 : _varying.Count * grid.Step), cells) - doubt)
            : Convolved(top - time, cells) + doubt;
    }

    // The chance that the sum, rounded up, lies less than these ticks below its top.
    private double Convolved(double belowTop, double cells)
    {
        var late = Math.Ceiling(belowTop / grid.Step);
        if (late <= 0 || late > cells)
            return late <= 0 ? 0 : 1;
        _spectra.Clear();
        foreach (var law in _varying)
            _spectra.Add(grid.SpectrumOf(law));
        return Math.Clamp(_sums.ChanceOfFirst((int)late, CollectionsMarshal.AsSpan(_spectra), grid.Tolerance), 0, 1);
    }
}
