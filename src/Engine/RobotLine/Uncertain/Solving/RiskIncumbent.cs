using System.Diagnostics;
using EventSourcedLines.Engine.RobotLine.Rules.Compiled;
using EventSourcedLines.Engine.RobotLine.Uncertain.Compiled;
using EventSourcedLines.Engine.Solving;

namespace EventSourcedLines.Engine.RobotLine.Uncertain.Solving;

/// <summary>
/// The best plan and bound of a search under risk, in stations, ticks, parts of money or moves. The evaluator is slow
/// beside the search, so plans wait here until they are published.
/// </summary>
internal sealed class RiskIncumbent
{
    public const long None = long.MaxValue;

    private readonly Search _search;
    private readonly RiskLine _line;
    private readonly Lock _gate = new();
    private Entry _best = new(null, None, None);
    private Entry _published;

    public RiskIncumbent(Search search, RiskLine line)
    {
        (_search, _line, Prices) = (search, line, new PlanPrices(line.Rules, search.Options));
        _published = _best;
        TakeFromSearch(null);
    }

    public PlanPrices Prices { get; }

    public Objective Objective => _search.Options.Objective;

    public Plan? Plan => _best.Plan;

    public long Value => _best.Value;

    /// <summary>Ticks within which the last station finishes one product in a hundred.</summary>
    public long Quick => _best.Quick;

    public long Bound { get; private set; }

    public bool IsSettled => Bound >= Value;

    /// <summary>
    /// Ticks of the cycle that heuristics leave unused, since the evaluator has refused a plan that they passed.
    /// </summary>
    public long Caution { get; private set; }

    /// <summary>The longest that the evaluator has taken.</summary>
    public double EvaluationSeconds { get; private set; }

    public bool BreaksTiesByZ => Objective == Objective.Stations && !_search.Options.EvenLoads;

    /// <summary>The plan's value, or <see cref="None"/> when it does not meet the limit at the grid's cycle.</summary>
    public long ValueOf(RiskGrid grid, Plan plan, bool isHopeful = false)
    {
        var deadline = new Deadline(grid.LongestCycle, isHopeful ? _line.LimitOfParts : _line.Limit, isHopeful);
        return !grid.Meter.Meets(plan.Stations, _line.Scope, deadline)
            ? None
            : Objective switch
            {
                Objective.Stations => plan.Stations.Length,
                Objective.CycleTime => grid.Meter.Needed(plan.Stations, _line.Scope, deadline),
                _ => Prices.Of(plan),
            };
    }

    /// <summary>
    /// Keeps a plan that holds the plant's rules, if it meets the limit and is no worse. Says whether it was better.
    /// </summary>
    public bool Propose(RiskGrid grid, Plan plan)
    {
        if (
            (Objective == Objective.Stations && plan.Stations.Length > Value)
            || ValueOf(grid, plan) is not (< None and var value)
        )
            return false;
        var entry = new Entry(plan, value, BreaksTiesByZ ? grid.Meter.Quick(plan.Stations[^1]) : 0);
        lock (_gate)
        {
            var isBetter = (entry.Value, entry.Quick).CompareTo((Value, Quick)) < 0;
            if (isBetter)
                _best = entry;
            return isBetter;
        }
    }

    /// <summary>Hands the best plan to the evaluator, if it has not had it.</summary>
    public void Publish(RiskGrid grid)
    {
        if (ReferenceEquals(_best, _published))
            return;
        if (Submit(_best.Plan!))
            _published = _best;
        else
            (_best, Caution) = (_published, Math.Max(2 * Caution, (long)Math.Ceiling(grid.Step)));
        TakeFromSearch(grid);
    }

    /// <summary>Lets the evaluator decide on a plan that the meter cannot.</summary>
    public void Appeal(RiskGrid grid, Plan plan)
    {
        Publish(grid);
        Submit(plan);
        TakeFromSearch(grid);
    }

    /// <summary>States that no plan has a lower value.</summary>
    public void Prove(long bound)
    {
        lock (_gate)
        {
            Bound = Math.Max(Bound, bound);
            if (Bound < None)
                _search.ProveBound(Bound / PartsOfUnit);
        }
    }

    private double PartsOfUnit => Objective == Objective.CycleTime ? Ticks.PerSecond : Prices.PartsOfUnit;

    private bool Submit(Plan plan)
    {
        var startedAt = Stopwatch.GetTimestamp();
        var isValid = _search.OfferIfValid(_line.Rules.LayoutOf(plan));
        EvaluationSeconds = Math.Max(EvaluationSeconds, Stopwatch.GetElapsedTime(startedAt).TotalSeconds);
        return isValid;
    }

    private void TakeFromSearch(RiskGrid? grid)
    {
        var result = _search.Result();
        var value = result.HasObjective ? (long)Math.Round(result.Objective * PartsOfUnit) : None;
        if (value >= Value)
            return;
        var plan = _line.Rules.PlanOf(result.Layout);
        _best = _published = new Entry(plan, value, !BreaksTiesByZ ? 0 : grid?.Meter.Quick(plan.Stations[^1]) ?? None);
    }

    private sealed record Entry(Plan? Plan, long Value, long Quick);
}
