using EventSourcedLines.Engine.RobotLine.Rules.Bounding;
using EventSourcedLines.Engine.RobotLine.Rules.Compiled;
using EventSourcedLines.Engine.RobotLine.Rules.Conflicts;
using EventSourcedLines.Engine.RobotLine.Rules.Exact;
using EventSourcedLines.Engine.RobotLine.Rules.Heuristics;
using EventSourcedLines.Engine.Solving;

namespace EventSourcedLines.Engine.RobotLine.Rules.Solving;

/// <summary>
/// The search for any mix of rules. After a first plan and the relaxations, the heuristics and CP-SAT take ever longer
/// turns, each starting from the best plan of the other.
/// </summary>
internal sealed class RuleSearch
{
    private const double FirstTurnSeconds = 0.25;
    private const double StepsPerSecond = 2e6;
    private const int BytesPerTaskAndThread = 500;

    private readonly RuleProblem _problem;
    private readonly Improver[] _improvers;
    private readonly ExactSearch _exact;

    public RuleSearch(RuleProblem problem, Budget budget)
    {
        var search = budget.Search;
        var seeds = new Random(search.Options.Seed);
        var threads = Math.Clamp(
            search.MemoryLimitBytes / BytesPerTaskAndThread / problem.Line.TaskCount,
            1,
            search.Threads
        );
        _problem = problem;
        _improvers =
        [
            .. Enumerable.Range(0, (int)threads).Select(_ => new Improver(problem, new Random(seeds.Next()))),
        ];
        _exact = new ExactSearch(problem);
    }

    /// <summary>Lowers the problem's value until it is settled or the budget is spent.</summary>
    /// <param name="start">A plan to start from, which need not be valid.</param>
    public void Optimise(Budget budget, Plan? start = null)
    {
        if (start is not null)
            _problem.Offer(start);
        _problem.Prove(RuleBounds.Least(_problem, budget));
        if (_problem.IsSettled)
            return;

        var simplerLines = new SimplerLines(_problem);
        _improvers[0].Sketch = start;
        _improvers[0].Start(budget);
        if (!simplerLines.IsExact)
            _improvers[0].Improve(QuickLook(budget), breaksTies: false);
        if (_problem.BestPlan is null && TightCore.Refutes(_problem, budget.Share(0.2)))
            _problem.Prove(RuleProblem.NoPlan);
        if (!_problem.IsSettled)
            simplerLines.Run(budget);
        foreach (var improver in _improvers)
            improver.Sketch ??= simplerLines.Sketch;

        for (var seconds = FirstTurnSeconds; !_problem.IsSettled && !budget.IsSpent; seconds *= 3)
            if (_exact.Run(budget.Seconds(seconds), breaksTies: false) != ExactOutcome.Proved)
                ImproveOnAllThreads(budget, seconds, breaksTies: false);
    }

    /// <summary>
    /// Lowers the tie-break among plans of the best value, until that is proved or no longer promising.
    /// </summary>
    public void BreakTies(Budget budget)
    {
        if (_problem.BestPlan is null || _problem.TieBreak == TieBreak.None)
            return;
        _improvers[0].Improve(QuickLook(budget), breaksTies: true);
        if (_problem is { TieBreak: TieBreak.EvenLoads, Objective: Objective.Stations, Blemish: > 0 })
            ShortenLongestLoad(budget.Share(0.3));

        // The planner asks for even loads, but the least upheaval is a courtesy that must not keep anyone waiting.
        var lastTurn = _problem.TieBreak == TieBreak.EvenLoads ? double.MaxValue : 3 * FirstTurnSeconds;
        for (
            var seconds = FirstTurnSeconds;
            seconds <= lastTurn && !_problem.TiesAreSettled && !budget.IsSpent;
            seconds *= 3
        )
        {
            var before = _problem.Blemish;
            var outcome = _exact.Run(budget.Seconds(seconds), breaksTies: true);
            if (outcome == ExactOutcome.Proved)
                return;
            ImproveOnAllThreads(budget, seconds, breaksTies: true);
            if (outcome == ExactOutcome.TooLarge && _problem.Blemish == before && seconds > FirstTurnSeconds)
                return;
        }
    }

    // Every gap is measured from the longest load, and the specialised searches are the best at lowering that.
    private void ShortenLongestLoad(Budget budget)
    {
        var line = _problem.Line;
        var shortest = new RuleProblem(
            line,
            Objective.CycleTime,
            line.Times.CycleFor(_problem.Capacity),
            (int)_problem.Best
        )
        {
            Strain = _problem.Strain,
            OnPlan = plan => _problem.Offer(plan),
        };
        new RuleSearch(shortest, budget).Optimise(budget, _problem.BestPlan);
        if (_problem.IsSettled)
            _problem.LeastBlemish = RuleBounds.LeastSquaredGaps(_problem, shortest.Bound);
    }

    private Budget QuickLook(Budget budget) => budget.Share(0.2).Steps(400L * _problem.Line.TaskCount);

    private void ImproveOnAllThreads(Budget budget, double seconds, bool breaksTies)
    {
        var turn = budget.Steps((long)Math.Min(1e15, seconds * StepsPerSecond * _improvers.Length));
        SearchThreads.Run(_improvers.Length, thread => _improvers[thread].Improve(turn, breaksTies));
    }
}
