using EventSourcedLines.Engine.RobotLine.Rules.Bounding;
using EventSourcedLines.Engine.RobotLine.Rules.Compiled;
using EventSourcedLines.Engine.RobotLine.Rules.Solving;
using EventSourcedLines.Engine.Solving;
using EventSourcedLines.Engine.Solving.CpSat;
using Google.OrTools.Sat;

namespace EventSourcedLines.Engine.RobotLine.Rules.Exact;

/// <summary>How one turn of the exact search ended.</summary>
internal enum ExactOutcome
{
    /// <summary>There is no better plan.</summary>
    Proved,
    Unfinished,

    /// <summary>No amount of time would help, until a better plan shrinks the model.</summary>
    TooLarge,
}

/// <summary>Asks CP-SAT for a plan that beats the best one, starting from it.</summary>
internal sealed class ExactSearch(RuleProblem problem)
{
    // Larger models overrun the time limit in presolve, which does not look at the clock often.
    private const double MostTerms = 120_000;
    private const double TermsPerSecond = 8_000;
    private const double BytesPerTerm = 4_000;

    private readonly StrainCuts? _cuts = problem.Strain is { } limit ? new StrainCuts(problem.Line, limit) : null;

    /// <param name="breaksTies">Keeps the best value and lowers the problem's tie-break.</param>
    public ExactOutcome Run(Budget budget, bool breaksTies)
    {
        while (!budget.IsSpent)
        {
            var mostValue = breaksTies ? problem.Best : problem.Best - 1;
            if (
                StationWindows.Find(problem.Line, problem.CapacityWithin(mostValue), problem.StationsWithin(mostValue))
                is not { } windows
            )
                return Proved(breaksTies);

            var size =
                AssignmentModel.SizeOf(problem.Line, windows)
                + 0.2 * (_cuts?.Size ?? 0) * windows.Stations * problem.Line.RobotsPerStation;
            var threads = (int)Math.Min(budget.Search.Threads, budget.Search.MemoryLimitBytes / (size * BytesPerTerm));
            if (size > MostTerms || threads == 0 || !ModelMeasures.Fit(problem, windows, breaksTies))
                return ExactOutcome.TooLarge;
            var model = new AssignmentModel(problem, windows);
            if (size > TermsPerSecond * budget.SolverSeconds || !model.Build(budget))
                break;
            if (Solve(model, mostValue, breaksTies, budget, threads) is { } outcome)
                return outcome;
        }
        return ExactOutcome.Unfinished;
    }

    // Null asks for another solve, with the cuts that this one has taught.
    private ExactOutcome? Solve(AssignmentModel model, long mostValue, bool breaksTies, Budget budget, int threads)
    {
        var measures = new ModelMeasures(problem, model);
        var objective = measures.Value();
        if (problem.BestPlan is { } start)
        {
            model.Model.AddLinearConstraint(
                objective,
                Math.Max(0, problem.Bound) / measures.Unit,
                mostValue / measures.Unit
            );
            model.Hint(start);
        }
        if (breaksTies)
            model.Model.Add((objective = measures.Blemish()) <= (long)problem.Blemish - 1);
        if (problem.Objective != Objective.Unspecified)
            model.Model.Minimize(objective);
        _cuts?.AddTo(model);

        var lastWasStrained = false;
        var response = new CpSatRunner(budget.Search)
        {
            MostSeconds = budget.SolverSeconds,
            Threads = threads,
            OnSolution = solver => lastWasStrained = !Take(model.PlanOf(solver.Response().Solution)),
            OnBound =
                breaksTies || problem.Objective == Objective.Unspecified
                    ? null
                    : bound =>
                        problem.Prove(
                            (long)Math.Ceiling(Math.Clamp(bound, 0, 4e18 / measures.Unit) - 1e-6) * measures.Unit
                        ),
        }.Solve(model.Model);

        return response.Status switch
        {
            CpSolverStatus.Infeasible => Proved(breaksTies),
            CpSolverStatus.Optimal => lastWasStrained ? null : Proved(breaksTies),
            _ => ExactOutcome.Unfinished,
        };
    }

    private bool Take(Plan plan)
    {
        if (!PlanCheck.Holds(problem, plan))
            throw new InvalidOperationException("The assignment model allows a plan that breaks a rule.");
        if (problem.Strain?.Allows(plan) == false)
        {
            _cuts!.Learn(plan);
            return false;
        }
        problem.Offer(plan);
        return true;
    }

    private ExactOutcome Proved(bool breaksTies)
    {
        if (!breaksTies)
            problem.Prove(problem.Best);
        return ExactOutcome.Proved;
    }
}
