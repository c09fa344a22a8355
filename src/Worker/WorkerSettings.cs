namespace EventSourcedLines.Worker;

/// <param name="SolverCommand">The program and arguments that run <see cref="SolverProcessMain"/>.</param>
/// <param name="Slots">How many runs the worker solves at once.</param>
/// <param name="MostThreads">The threads for a run that names none, and the most that any run gets.</param>
public sealed record WorkerSettings(IReadOnlyList<string> SolverCommand, int Slots, int MostThreads)
{
    public string Name { get; init; } = $"{Environment.MachineName}/{Environment.ProcessId}";
}
