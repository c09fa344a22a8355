using EventSourcedLines.Engine.RobotLine.Rules.Solving;
using EventSourcedLines.Engine.RobotLine.Uncertain.Bounding;
using EventSourcedLines.Engine.RobotLine.Uncertain.Compiled;
using EventSourcedLines.Engine.RobotLine.Uncertain.Exact;
using EventSourcedLines.Engine.RobotLine.Uncertain.Heuristics;
using EventSourcedLines.Engine.Solving;

namespace EventSourcedLines.Engine.RobotLine.Uncertain.Solving;

/// <summary>
/// The default method under a risk limit. After a first layout, heuristics, an exhaustive search and a relaxation with
/// fixed times take ever longer turns, until the bound is met. A last, short effort then breaks ties.
/// </summary>
internal sealed class RiskSolver
{
    private const long StepsInFirstTurn = 20_000;
    private const int CellsForFirstLayout = 512;
    private const int TasksForNarrowestBeam = 1200;
    private const int SmallLine = 40;
    private const int WidestBeam = 2048;
    private const int BeamForTies = 32;
    private const long StepsForTies = 400_000;

    private readonly Search _search;
    private readonly RiskLine _line;
    private readonly RiskIncumbent _best;
    private readonly RiskHeuristics _heuristics;
    private readonly int _mostStations;
    private RiskGrid _grid = null!;
    private FixedTimeRelaxation _relaxation = null!;
    private Prover? _prover;
    private RuleProblem? _relaxed;
    private int _width = 1;

    public RiskSolver(Search search)
    {
        (_search, _line) = (search, new RiskLine(new TaskLaws(search.Design)));
        _best = new RiskIncumbent(search, _line);
        _mostStations = Math.Min(
            search.Design.StationLimit() ?? int.MaxValue,
            _line.TaskCount + _best.Prices.FixedStations
        );
        _heuristics = new RiskHeuristics(_line, _best, new Budget(search), _mostStations);
    }

    private bool SeeksCycle => _best.Objective == Objective.CycleTime;

    private bool IsOver => _best.IsSettled || _prover?.IsFinished == true;

    // What is left, less the time that the evaluator needs for the last layout.
    private Budget Left =>
        _search.Options.WorkLimit > 0
            ? new Budget(_search)
            : new Budget(_search).Seconds(Math.Max(0, _search.SecondsLeft - 1.5 * _best.EvaluationSeconds));

    public void Solve()
    {
        FindFirstLayout();
        if (_best.Plan is null && RiskObstacles.RiskyTasks(_line, _grid.LongestCycle) is { } obstacle)
        {
            _search.ProveInfeasible(obstacle);
            return;
        }

        if (!new Budget(_search).HasTime)
            return;
        Prepare(SeeksCycle ? Math.Min(_best.Value, _grid.LongestCycle) : _grid.LongestCycle);
        var share = _search.Options.EvenLoads ? 0.7 : 0.95;
        var main = Left.Share(share);
        for (
            var steps = StepsInFirstTurn;
            !IsOver && !(_best.Plan is null ? Left : main).IsSpent;
            steps = Math.Min(2 * steps, 1L << 40)
        )
            TakeTurns(_best.Plan is null ? Left : main, steps);

        if (_best.Plan is not null)
            BreakTies();
        else if (_best.IsSettled)
            _search.ProveInfeasible(RiskObstacles.Explain(_line, Left));
    }

    /// <summary>
    /// A good layout for a fixed, small amount of work, with no attempt at a proof. The evaluator runs once.
    /// </summary>
    public void Sketch()
    {
        _grid = new RiskGrid(_line, Ticks.CycleOf(_search.Design)!.Value);
        var whole = new Budget(_search);
        for (var attempt = 0; attempt < 4 && _best.Plan is null && !whole.IsSpent; attempt++)
        {
            for (var pass = 0; pass < 2 && _heuristics.HasBeam; pass++)
                _heuristics.RunBeam(_grid, 4 << attempt, steps => whole.Spend(steps) || whole.HasTime);
            if (_best.Plan is null)
                _heuristics.RunGeneral(_grid, whole.Steps((StepsInFirstTurn + 100L * _line.TaskCount) << attempt));
            _heuristics.Relieve(_grid, whole.Steps(StepsForTies / 8));
            _best.Publish(_grid);
        }
    }

    private void FindFirstLayout()
    {
        var pace = Ticks.CycleOf(_search.Design);
        var longest = pace ?? _line.AmpleCycle();
        var cycle = SeeksCycle ? Math.Min(Math.Min(longest, _best.Value), _line.LikelyCycle(_mostStations)) : longest;
        var whole = new Budget(_search);
        for (; ; cycle = Math.Min(2 * cycle, longest))
        {
            _grid = new RiskGrid(_line, cycle, CellsForFirstLayout);
            if (_heuristics.HasBeam)
                _heuristics.RunBeam(_grid, Math.Clamp(TasksForNarrowestBeam / _line.TaskCount, 1, 8), steps =>
                    whole.Spend(steps) || (_best.Plan is null && whole.HasTime)
                );
            else
                _heuristics.RunGeneral(_grid, whole.Share(0.2).Steps(StepsInFirstTurn / 4));
            _best.Publish(_grid);
            if (cycle == longest || _best.Value <= cycle)
                return;
        }
    }

    private void Prepare(long cycle)
    {
        (_grid, _relaxation, _relaxed) = (new RiskGrid(_line, cycle), new FixedTimeRelaxation(_line, cycle), null);
        _prover = Prover.Suits(_line, _best.Prices)
            ? new Prover(_grid, _relaxation, _best, _mostStations, _search.MemoryLimitBytes / 2)
            : null;
        var stations = Math.Max(
            _relaxation.FewestStations(cycle),
            SeeksCycle ? 0 : RiskObstacles.StationsForLongTasks(_grid, Left)
        );
        if (SeeksCycle)
            _best.Prove(
                _relaxation.ShortestCycle(_mostStations) is var shortest && shortest <= cycle
                    ? shortest
                    : RiskIncumbent.None
            );
        else
            _best.Prove(
                stations > _mostStations ? RiskIncumbent.None
                : _best.Objective == Objective.Stations ? stations
                : (long)_best.Prices.LeastPrice(stations, _relaxation.FullStations(cycle))
            );
    }

    private void TakeTurns(Budget budget, long steps)
    {
        if (SeeksCycle && _best.Value < 0.8 * _grid.LongestCycle)
            Prepare(_best.Value);
        if (_heuristics.HasBeam)
            WidenBeam(budget);
        if (!IsOver)
            _prover?.Run(budget.Steps(_line.TaskCount <= SmallLine ? 4 * steps : steps / 2));
        // The other two start CP-SAT, which takes longer than most small lines need in all.
        if (
            !IsOver
            && (
                steps > 2 * StepsInFirstTurn
                || (_line.TaskCount > SmallLine && !_heuristics.HasBeam)
                || _prover is null
                || _line.Limit == 0
            )
        )
        {
            Relax(budget.Steps(_line.Limit == 0 ? 16 * steps : steps));
            if (!IsOver)
                _heuristics.RunGeneral(_grid, budget.Steps(_heuristics.HasBeam ? steps : 8 * steps));
        }
        _best.Publish(_grid);
    }

    private void WidenBeam(Budget budget)
    {
        // Each state holds two sets of tasks, and has a few children.
        _width = (int)
            Math.Clamp(_search.MemoryLimitBytes / (4L * _line.TaskCount + 4000), 1, Math.Min(2 * _width, WidestBeam));
        _heuristics.RunBeam(_grid, _width, budget.Spend);
        _heuristics.Relieve(_grid, budget.Steps(StepsForTies / 8));
        _best.Publish(_grid);
    }

    private void Relax(Budget budget)
    {
        if (_relaxed?.IsSettled == true)
            return;
        var rules = _relaxed?.Line ?? _relaxation.ToRules();
        var (grid, allowance) = (_grid, _relaxation.Allowance);
        _relaxed ??= new RuleProblem(
            rules,
            _best.Objective,
            grid.LongestCycle + allowance,
            _mostStations,
            _search.Options.BaselineLayout
        )
        {
            OnPlan = plan => _best.Propose(grid, plan),
            OnBound = bound => _best.Prove(SeeksCycle ? rules.Times.CycleFor(bound) - allowance : bound),
        };
        new RuleSearch(_relaxed, budget).Optimise(budget, _best.Plan);
        if (_relaxed.IsInfeasible)
            _best.Prove(RiskIncumbent.None);
    }

    private void BreakTies()
    {
        if (_search.Options.EvenLoads || _best.Objective == Objective.Moves)
            _heuristics.BreakOtherTies(_grid, Left);
        if (!_best.BreaksTiesByZ)
            return;
        var budget = Left.Steps(StepsForTies);
        for (var width = _width; _heuristics.HasBeam && width < BeamForTies && !budget.IsSpent; width *= 2)
            WidenBeam(budget);
        _prover?.LowerZ(Left.Steps(StepsForTies));
        _heuristics.Relieve(_grid, Left.Steps(StepsForTies));
        _best.Publish(_grid);
    }
}
