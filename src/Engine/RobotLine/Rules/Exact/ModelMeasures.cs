using EventSourcedLines.Engine.RobotLine.Rules.Bounding;
using EventSourcedLines.Engine.RobotLine.Rules.Compiled;
using EventSourcedLines.Engine.RobotLine.Rules.Solving;
using Google.OrTools.Sat;

namespace EventSourcedLines.Engine.RobotLine.Rules.Exact;

/// <summary>A problem's value and tie-break as expressions of an assignment model.</summary>
internal sealed class ModelMeasures(RuleProblem problem, AssignmentModel model)
{
    // CP-SAT reports objectives and bounds as doubles, which hold whole numbers exactly up to about twice this.
    private const double LargestExact = 4e15;

    private readonly RuleLine _line = problem.Line;
    private readonly CpModel _model = model.Model;

    /// <summary>The problem's value that one unit of <see cref="Value"/> stands for.</summary>
    public long Unit => problem.Objective == Objective.Cost ? problem.PriceStep : 1;

    /// <summary>Whether all numbers of the model would be small enough to be exact.</summary>
    public static bool Fit(RuleProblem problem, StationWindows windows, bool breaksTies)
    {
        var line = problem.Line;
        var slots = (double)windows.Stations * line.RobotsPerStation;
        var prices = (line.StationPrice + line.Prices.Sum()) / problem.PriceStep;
        return (double)line.Times.LongestLoad * line.TypeCount < LargestExact
            && (problem.Objective != Objective.Cost || slots * prices < LargestExact)
            && (
                !breaksTies
                || problem.TieBreak != TieBreak.EvenLoads
                || slots * windows.Capacity * windows.Capacity < LargestExact
            );
    }

    public LinearExpr Value()
    {
        var value = LinearExpr.NewBuilder();
        switch (problem.Objective)
        {
            case Objective.Stations:
                return value.AddSum(model.IsOpen);
            case Objective.CycleTime:
                return LongestLoad();
            case Objective.Cost:
                model.IsOpen.ForEach(isOpen => value.AddTerm(isOpen, _line.StationPrice / Unit));
                foreach (var choice in model.Choices)
                    value.AddTerm(choice.IsChosen, _line.Prices[choice.Type] / Unit);
                return value;
            case Objective.Moves:
                // Counting the tasks that stay gives the solver one term a task.
                value.Add(_line.TaskCount - problem.Baseline!.NewTasks);
                foreach (var choice in model.Choices)
                foreach (var (bundle, gets) in choice.Gets)
                    if (
                        _line.Bundles.Tasks[bundle].Count(task => problem.Baseline.StationOf[task] == choice.Station)
                        is > 0
                            and var staying
                    )
                        value.AddTerm(gets, -staying);
                return value;
            default:
                return value;
        }
    }

    public LinearExpr Blemish() => problem.TieBreak == TieBreak.EvenLoads ? SquaredGaps() : Upheaval();

    private IntVar LongestLoad()
    {
        var longest = _model.NewIntVar(0, model.Windows.Capacity, "");
        foreach (var (choices, _) in model.Slots)
            for (var variant = 0; variant < _line.Times.VariantCount; variant++)
                _model.Add(model.Load(choices, variant) <= longest);
        return longest;
    }

    private LinearExprBuilder SquaredGaps()
    {
        var capacity = model.Windows.Capacity;
        var widest = Math.Min(capacity, (long)Math.Sqrt(problem.Blemish) + 1);
        var longest = LongestLoad();
        var (loads, squares) = (LinearExpr.NewBuilder(), LinearExpr.NewBuilder());
        foreach (var (slot, (choices, isUsed)) in model.Slots.Index())
        {
            var load = _model.NewIntVar(0, capacity, "");
            _model.AddMaxEquality(
                load,
                Enumerable.Range(0, _line.Times.VariantCount).Select(variant => model.Load(choices, variant))
            );
            loads.Add(load);

            // An empty station counts as one idle robot.
            var (station, robot) = Math.DivRem(slot, _line.RobotsPerStation);
            var counts = robot == 0 ? model.IsOpen[station] : isUsed;
            var (gap, square) = (_model.NewIntVar(0, widest, ""), _model.NewIntVar(0, widest * widest, ""));
            _model.Add(gap == longest - load).OnlyEnforceIf(counts);
            _model.Add(gap == 0).OnlyEnforceIf(counts.Not());
            _model.AddMultiplicationEquality(square, gap, gap);
            squares.Add(square);
        }
        // These follow from the rest, but the solver is slow to see it.
        _model.Add(loads >= _line.Work.Total);
        if (_line is { TypeCount: 1, Times.VariantCount: 1 })
            _model.Add(loads <= _line.Work.Total);
        return squares;
    }

    private LinearExprBuilder Upheaval()
    {
        var upheaval = LinearExpr.NewBuilder();
        model.IsOpen.ForEach(isOpen => upheaval.AddTerm(isOpen, problem.UpheavalOfStation));
        foreach (var choice in model.Choices)
        {
            if (!problem.Baseline!.HasRobot(choice.Station, choice.Robot, choice.Type))
                upheaval.Add(choice.IsChosen);
            foreach (var (bundle, gets) in choice.Gets)
                if (
                    problem.Baseline.Handovers(_line.Bundles.Tasks[bundle], choice.Station, choice.Robot)
                    is > 0
                        and var count
                )
                    upheaval.AddTerm(gets, count);
        }
        return upheaval;
    }
}
