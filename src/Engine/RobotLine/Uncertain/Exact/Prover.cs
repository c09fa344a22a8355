using EventSourcedLines.Engine.RobotLine.Rules.Compiled;
using EventSourcedLines.Engine.RobotLine.Uncertain.Bounding;
using EventSourcedLines.Engine.RobotLine.Uncertain.Compiled;
using EventSourcedLines.Engine.RobotLine.Uncertain.Solving;
using EventSourcedLines.Engine.Solving;

namespace EventSourcedLines.Engine.RobotLine.Uncertain.Exact;

/// <summary>
/// Closes the gap between the best plan and the bound by exhaustive search, a slice of work at a time. It first rounds
/// towards less risk, which makes its failures proofs. If the evaluator refuses what that finds, it rounds the other
/// way.
/// </summary>
internal sealed class Prover(
    RiskGrid grid,
    FixedTimeRelaxation relaxation,
    RiskIncumbent best,
    int mostStations,
    long memoryBytes
)
{
    private Exhaustive _search = new(grid, relaxation, best.Prices, isHopeful: true, memoryBytes);
    private bool _isHopeful = true;
    private long _floor;
    private long _ceiling = RiskIncumbent.None;

    /// <summary>More work would change nothing.</summary>
    public bool IsFinished { get; private set; }

    private long HighestValue =>
        best.Objective switch
        {
            Objective.Stations => mostStations,
            Objective.CycleTime => grid.LongestCycle,
            _ => RiskIncumbent.None - 1,
        };

    public static bool Suits(RiskLine line, PlanPrices prices) =>
        Math.Max(line.TaskCount, prices.FixedStations) <= Exhaustive.MostTasks && line.LimitOfParts < 1 - 1e-9;

    public void Run(Budget budget)
    {
        while (!IsFinished && Narrow(budget))
        {
            IsFinished = !_isHopeful || best.Value <= _ceiling;
            if (!IsFinished)
                (_search, _isHopeful, _ceiling) = (
                    new(grid, relaxation, best.Prices, isHopeful: false, memoryBytes),
                    false,
                    RiskIncumbent.None
                );
        }
    }

    /// <summary>Looks among the plans with the best number of stations for one whose last station is quicker.</summary>
    public void LowerZ(Budget budget)
    {
        var search = new Exhaustive(grid, relaxation, best.Prices, isHopeful: false, memoryBytes);
        var (cycle, stations) = (grid.LongestCycle - best.Caution, (int)best.Value);
        while (
            search.TryFind(
                new PlanLimits(cycle, stations, Quick: Math.Min(best.Quick, cycle) - 1),
                budget.Spend,
                out var plan
            )
        )
            if (plan is null || !best.Propose(grid, plan))
                return;
    }

    // Says whether floor and ceiling met. After each plan it asks for a bigger step, since values can be very fine.
    private bool Narrow(Budget budget)
    {
        Plan? found = null;
        var isStopped = false;
        for (
            long step = 1;
            !isStopped && (_floor = Math.Max(_floor, best.Bound)) < (_ceiling = Math.Min(_ceiling, best.Value));

        )
        {
            var value = Math.Max(_floor, Math.Min(_ceiling - 1, HighestValue) - (step - 1));
            isStopped = !_search.TryFind(LimitsAt(value), budget.Spend, out var plan);
            if (plan is not null)
            {
                best.Propose(grid, found = plan);
                _ceiling = Math.Min(value, best.ValueOf(grid, plan, _isHopeful));
                step = best.Objective == Objective.Stations ? 1 : Math.Min(8 * step, 1L << 40);
                isStopped = budget.IsSpent;
            }
            else if (!isStopped)
            {
                (_floor, step) = (value >= HighestValue ? Math.Max(value + 1, _ceiling) : value + 1, 1);
                if (_isHopeful)
                    best.Prove(_floor);
            }
        }
        best.Publish(grid);
        if (found is not null && best.Value > _ceiling)
            best.Appeal(grid, found);
        return !isStopped;
    }

    private PlanLimits LimitsAt(long value) =>
        best.Objective switch
        {
            Objective.Stations => new PlanLimits(grid.LongestCycle, (int)value),
            Objective.CycleTime => new PlanLimits(value, mostStations),
            _ => new PlanLimits(grid.LongestCycle, mostStations, value),
        };
}
