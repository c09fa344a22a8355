using System.Collections.Concurrent;
using System.Text.Json;
using System.Text.RegularExpressions;
using EventSourcedLines.Engine.Solving;
using EventSourcedLines.Engine.Validation;

namespace EventSourcedLines.Benchmarks.KnownTables;

/// <summary>Solves the rows of a table of known bounds, checks each answer against it, and prints the totals.</summary>
/// <param name="timeLimit">Seconds for a row, unless the options say otherwise.</param>
internal sealed class TableRunner(Arguments arguments, double timeLimit)
{
    /// <summary>
    /// --results gathers slices in a file, and the totals then cover all of it. --fresh gives each row a process of its
    /// own, which is this command with --answer-row. --jobs runs rows side by side. --shuffle renumbers the tasks.
    /// --stop-at-known cancels a solve once it reaches a value that the table has as proved; the solver never sees it.
    /// </summary>
    public const string Usage =
        "--data FOLDER --set NAME [--rows 1-50] [--match REGEX] [--time-limit S] [--work-limit STEPS] [--threads 1] "
        + "[--jobs 1] [--seed N] [--shuffle SEED] [--results FILE] [--fresh] [--stop-at-known] [--answer-row N]";

    /// <summary>Another solver, given the same design and time limit.</summary>
    public Func<Design, double, Answer>? Peer { get; init; }

    private double TimeLimit => arguments.Number("--time-limit", timeLimit);

    /// <summary>Says whether no answer was wrong.</summary>
    public bool Run()
    {
        var rows = KnownRow.ReadTable(arguments.Required("--data"), arguments.Required("--set"));
        if (arguments.Has("--answer-row"))
        {
            Console.WriteLine(JsonSerializer.Serialize(Solve(rows[arguments.Number("--answer-row", 0) - 1])));
            return true;
        }

        var (first, last) = arguments.Range("--rows");
        var match = new Regex(arguments.Text("--match") ?? "");
        rows.RemoveAll(row => row.Number < first || row.Number > last || !match.IsMatch(row.Name));
        if (rows.Count == 0)
            throw new BadInputException("--rows", "No row of the table is selected.");

        var report = new TableReport(arguments.Text("--results"));
        Parallel.ForEach(
            Partitioner.Create(rows, EnumerablePartitionerOptions.NoBuffering),
            new ParallelOptions { MaxDegreeOfParallelism = arguments.Number("--jobs", 1) },
            row =>
                report.Add(
                    new RowResult(
                        row,
                        arguments.Has("--fresh") ? SolveInNewProcess(row) : Solve(row),
                        Peer?.Invoke(row.ReadDesign(), TimeLimit)
                    )
                )
        );
        return report.PrintTotals();
    }

    private static Answer SolveInNewProcess(KnownRow row)
    {
        var process = TimedProcess.RunSelf("--answer-row", $"{row.Number}");
        return JsonSerializer.Deserialize<Answer>(process.Output)! with { ProcessSeconds = process.Seconds };
    }

    private Answer Solve(KnownRow row)
    {
        var design = row.ReadDesign();
        if (arguments.Has("--shuffle"))
        {
            var tasks = design.Tasks.ToArray();
            new Random(arguments.Number("--shuffle", 0)).Shuffle(tasks);
            design.Tasks.Clear();
            design.Tasks.Add(tasks);
        }

        var options = new SolveOptions
        {
            TimeLimit = TimeLimit,
            WorkLimit = arguments.Number("--work-limit", 0L),
            Threads = arguments.Number("--threads", 1),
            Seed = arguments.Number("--seed", 0),
        };
        using var stop = new CancellationTokenSource();
        var optimum = arguments.Has("--stop-at-known") && row.Lower == row.Upper ? row.Upper : null;
        void Watch(SolveResult progress)
        {
            if (progress.HasObjective && progress.Objective <= optimum)
                stop.Cancel();
        }
        var result = LineSolver.Solve(design, options, Watch, stop.Token);
        return new Answer(
            result.HasObjective ? result.Objective : null,
            result.HasBound ? result.Bound : null,
            result.Quality is Quality.Optimal or Quality.Infeasible,
            result.SolveSeconds,
            null
        );
    }
}
