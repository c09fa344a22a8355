using EventSourcedLines.Engine.CellLine.Compiled;
using EventSourcedLines.Engine.CellLine.Solving;
using EventSourcedLines.Engine.Solving;
using Google.OrTools.LinearSolver;

namespace EventSourcedLines.Engine.CellLine.Paper;

/// <summary>Solves the paper's program with SCIP. Each run starts afresh, and reports only when it ends.</summary>
internal sealed class PaperSearch(Search search, CellProblem problem, Aim aim, Archive archive) : IObjectiveSearch
{
    private const int UnitsPerNode = 100_000;

    public bool IsProved { get; private set; }

    public double Bound { get; private set; } = double.NegativeInfinity;

    public void Run(Effort effort, Action? onBound = null)
    {
        if (IsProved || effort.IsSpent)
            return;
        using var solver = Solver.CreateSolver("SCIP");
        var program = new PaperProgram(solver, problem, aim);
        var status = Solve(solver, effort);
        if (status is Solver.ResultStatus.OPTIMAL or Solver.ResultStatus.FEASIBLE)
        {
            var line = program.Solution();
            if (line is not null)
                archive.Add(line, aim.LeastReserve);
            // The solver's bound holds only within its tolerances.
            var bound = solver.Objective().BestBound();
            Bound = Math.Max(Bound, bound > -1e19 ? bound - 1e-6 * (1 + Math.Abs(bound)) : Bound);
            IsProved = status == Solver.ResultStatus.OPTIMAL && line is not null && aim.Admits(line);
        }
        else
            IsProved = status == Solver.ResultStatus.INFEASIBLE && archive.Best(aim) is null;
        effort.Use(
            UnitsPerNode
                * (long)(
                    IsProved ? 1
                    : effort.IsByWork ? effort.UnitsLeft / UnitsPerNode + 1
                    : 1
                )
        );
    }

    private Solver.ResultStatus Solve(Solver solver, Effort effort)
    {
        var nodes = effort.IsByWork ? (long)(effort.UnitsLeft / UnitsPerNode) + 1 : -1;
        solver.SetTimeLimit(Math.Max(1, (long)(1000 * effort.SecondsLeft)));
        solver.SetSolverSpecificParametersAsString(
            $"limits/totalnodes = {nodes}\nlimits/memory = {search.Options.MemoryLimit}\n"
                + $"randomization/randomseedshift = {search.Options.Seed & 0xFFFFFF}\nmisc/catchctrlc = FALSE\n"
        );
        using var parameters = new MPSolverParameters();
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);

        using var interrupter = new Interrupter(() => search.ShouldStop, () => solver.InterruptSolve());
        return solver.Solve(parameters);
    }
}
