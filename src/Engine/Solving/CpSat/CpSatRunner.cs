using Google.OrTools.Sat;

namespace EventSourcedLines.Engine.Solving.CpSat;

/// <summary>Runs one CP-SAT model within the limits of a search.</summary>
internal sealed class CpSatRunner(Search search)
{
    // CP-SAT counts work in deterministic seconds, each of which is worth about this many steps of our own searches.
    private const double StepsPerDeterministicSecond = 1e6;

    /// <summary>
    /// Caps this solve below what the search has left. With a work limit it counts as work, not time.
    /// </summary>
    public double MostSeconds { get; init; } = double.PositiveInfinity;

    public int Threads { get; init; } = search.Threads;

    /// <summary>Further solver parameters in protobuf text, such as "linearization_level:2".</summary>
    public string Parameters { get; init; } = "";

    /// <summary>Gets each better solution, on a solver thread.</summary>
    public Action<CpSolverSolutionCallback>? OnSolution { get; init; }

    /// <summary>Gets each better bound on the model's objective, on a solver thread.</summary>
    public Action<double>? OnBound { get; init; }

    /// <summary>Ends the solve early, as when another thread has found the proof.</summary>
    public Func<bool>? StopWhen { get; init; }

    /// <summary>The status is Unknown, with no solution, when the search has nothing left to spend.</summary>
    /// <exception cref="InvalidOperationException">
    /// The model is malformed, which is a defect of its builder.
    /// </exception>
    public CpSolverResponse Solve(CpModel model)
    {
        if (search.ShouldStop)
            return new CpSolverResponse { Status = CpSolverStatus.Unknown };

        using var solver = new CpSolver { StringParameters = $"{Limits()} {Parameters}" };
        using var callbacks = new Callbacks(OnSolution, OnBound);
        if (OnBound is not null)
            solver.SetBestBoundCallback(callbacks.ReportBound);

        using (
            new Interrupter(
                () => search.ShouldStop || callbacks.Failure is not null || StopWhen?.Invoke() == true,
                solver.StopSearch
            )
        )
            solver.Solve(model, callbacks);

        callbacks.Failure?.Throw();
        var response = solver.Response!;
        search.Spend((long)Math.Ceiling(response.DeterministicTime * StepsPerDeterministicSecond) + 1);
        return response.Status == CpSolverStatus.ModelInvalid
            ? throw new InvalidOperationException($"The solver refused its model: {response.SolutionInfo}")
            : response;
    }

    private string Limits()
    {
        var common =
            $"num_workers:{Threads} random_seed:{search.Options.Seed & int.MaxValue} "
            + $"max_memory_in_mb:{search.Options.MemoryLimit} catch_sigint_signal:false";
        if (search.Options.WorkLimit == 0)
            return $"{common} max_time_in_seconds:{Math.Min(MostSeconds, search.SecondsLeft):R}";
        var work = (search.Options.WorkLimit - search.WorkDone) / StepsPerDeterministicSecond;
        return $"{common} max_time_in_seconds:{search.SecondsLeft:R} "
            + $"max_deterministic_time:{Math.Clamp(work, 0, MostSeconds):R}";
    }
}
