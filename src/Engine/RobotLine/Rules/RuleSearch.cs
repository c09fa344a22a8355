using EventSourcedLines.Engine.RobotLine.Rules.Conflicts;
using EventSourcedLines.Engine.RobotLine.Rules.Exact;
using EventSourcedLines.Engine.RobotLine.Rules.Heuristics;
using EventSourcedLines.Engine.Solving;

namespace EventSourcedLines.Engine.RobotLine.Rules;

/// <summary>
/// The search for any mix of rules. After a first plan and the relaxations, the heuristics and CP-SAT take ever longer
/// turns, each starting from the best plan of the other.
/// </summary>
internal sealed class RuleSearch
{
    private const double FirstTurnSeconds = 0.25;
    private const double StepsPerSecond = 2e6;
    private const int BytesPerTaskAndThread = 500;

    private readonly RuleGoal _goal;
    private readonly Improver[] _improvers;
    private readonly ExactSearch _exact;

    public RuleSearch(RuleGoal goal, Budget budget)
    {
        var search = budget.Search;
        var seeds = new Random(search.Options.Seed);
        var threads = Math.Clamp(
            search.MemoryLimitBytes / BytesPerTaskAndThread / goal.Line.TaskCount,
            1,
            search.Threads
        );
        _goal = goal;
        _improvers = [.. Enumerable.Range(0, (int)threads).Select(_ => new Improver(goal, new Random(seeds.Next())))];
        _exact = new ExactSearch(goal);
    }

    /// <summary>Lowers the goal's value until it is settled or the budget is spent.</summary>
    /// <param name="start">A plan to start from, which need not be valid.</param>
    public void Optimise(Budget budget, Plan? start = null)
    {
        if (start is not null)
            _goal.Offer(start);
        _goal.Prove(RuleBounds.Least(_goal, budget));
        if (_goal.IsSettled)
            return;

        var relaxations = new Relaxations(_goal);
        _improvers[0].Sketch = start;
        _improvers[0].Start(budget);
        if (!relaxations.IsExact)
            _improvers[0].Improve(QuickLook(budget), breaksTies: false);
        if (_goal.BestPlan is null && TightCore.Refutes(_goal, budget.Share(0.2)))
            _goal.Prove(RuleGoal.NoPlan);
        if (!_goal.IsSettled)
            relaxations.Run(budget);
        foreach (var improver in _improvers)
            improver.Sketch ??= relaxations.Sketch;

        for (var seconds = FirstTurnSeconds; !_goal.IsSettled && !budget.IsSpent; seconds *= 3)
            if (_exact.Run(budget.Seconds(seconds), breaksTies: false) != ExactOutcome.Proved)
                ImproveOnAllThreads(budget, seconds, breaksTies: false);
    }

    /// <summary>Lowers the tie-break among plans of the best value, until that is proved or no longer promising.</summary>
    public void BreakTies(Budget budget)
    {
        if (_goal.BestPlan is null || _goal.TieBreak == TieBreak.None)
            return;
        _improvers[0].Improve(QuickLook(budget), breaksTies: true);
        if (_goal is { TieBreak: TieBreak.EvenLoads, Objective: Objective.Stations, Blemish: > 0 })
            ShortenLongestLoad(budget.Share(0.3));

        // The planner asks for even loads, but the least upheaval is a courtesy that must not keep anyone waiting.
        var lastTurn = _goal.TieBreak == TieBreak.EvenLoads ? double.MaxValue : 3 * FirstTurnSeconds;
        for (
            var seconds = FirstTurnSeconds;
            seconds <= lastTurn && !_goal.TiesAreSettled && !budget.IsSpent;
            seconds *= 3
        )
        {
            var before = _goal.Blemish;
            var outcome = _exact.Run(budget.Seconds(seconds), breaksTies: true);
            if (outcome == ExactOutcome.Proved)
                return;
            ImproveOnAllThreads(budget, seconds, breaksTies: true);
            if (outcome == ExactOutcome.TooLarge && _goal.Blemish == before && seconds > FirstTurnSeconds)
                return;
        }
    }

    // Every gap is measured from the longest load, and the specialised searches are the best at lowering that.
    private void ShortenLongestLoad(Budget budget)
    {
        var line = _goal.Line;
        var shortest = new RuleGoal(line, Objective.CycleTime, line.Times.CycleFor(_goal.Capacity), (int)_goal.Best)
        {
            Strain = _goal.Strain,
            OnPlan = plan => _goal.Offer(plan),
        };
        new RuleSearch(shortest, budget).Optimise(budget, _goal.BestPlan);
        if (_goal.IsSettled)
            _goal.LeastBlemish = RuleBounds.LeastSquaredGaps(_goal, shortest.Bound);
    }

    private Budget QuickLook(Budget budget) => budget.Share(0.2).Steps(400L * _goal.Line.TaskCount);

    private void ImproveOnAllThreads(Budget budget, double seconds, bool breaksTies)
    {
        var turn = budget.Steps((long)Math.Min(1e15, seconds * StepsPerSecond * _improvers.Length));
        SearchThreads.Run(_improvers.Length, thread => _improvers[thread].Improve(turn, breaksTies));
    }
}
