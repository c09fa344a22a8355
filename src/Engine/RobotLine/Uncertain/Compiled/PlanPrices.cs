using EventSourcedLines.Engine.RobotLine.Rules.Compiled;

namespace EventSourcedLines.Engine.RobotLine.Uncertain.Compiled;

/// <summary>
/// The objectives that add up over a plan, cost and moves, as whole prices. Under other objectives everything is free.
/// </summary>
internal sealed class PlanPrices
{
    private readonly RuleLine _rules;
    private readonly bool _countsMoney;
    private readonly int[]? _baselineStations;

    public PlanPrices(RuleLine rules, SolveOptions options)
    {
        (_rules, _countsMoney) = (rules, options.Objective == Objective.Cost);
        var baseline = options.Objective == Objective.Moves ? new Baseline(rules, options.BaselineLayout) : null;
        (_baselineStations, FixedStations) = (baseline?.StationOf, rules.FixedStations(baseline));
    }

    /// <summary>The prices in one unit of the objective.</summary>
    public double PartsOfUnit => _countsMoney ? RuleLine.PartsOfMoney : 1;

    public bool CountsMoves => _baselineStations is not null;

    /// <summary>Past this many stations, no task has a reason to stand at one rather than the next.</summary>
    public int FixedStations { get; }

    public long OfStation => _countsMoney ? _rules.StationPrice : 0;

    public long OfRobot(int type) => _countsMoney ? _rules.Prices[type] : 0;

    public long OfPlacing(int task, int station) =>
        _baselineStations?[task] is >= 0 and var before && before != station ? 1 : 0;

    public long Of(Plan plan) =>
        plan
            .Stations.Index()
            .Sum(station =>
                OfStation
                + station.Item.Sum(robot =>
                    OfRobot(robot.Type) + robot.Tasks.Sum(task => OfPlacing(task, station.Index))
                )
            );

    /// <param name="fullStations">The work that is left, in stations with all their robots busy.</param>
    public double LeastPrice(double stations, double fullStations) =>
        _countsMoney
            ? stations * OfStation
                + Math.Max(1, Math.Ceiling(fullStations * _rules.RobotsPerStation - 1e-9)) * _rules.Prices.Min()
            : 0;
}
