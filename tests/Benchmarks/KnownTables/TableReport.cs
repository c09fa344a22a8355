using System.Text.Json;

namespace EventSourcedLines.Benchmarks.KnownTables;

/// <summary>Prints each row's result as it comes, and the totals.</summary>
/// <param name="path">A file that gathers the results of several slices, or null.</param>
internal sealed class TableReport(string? path)
{
    private readonly Lock _gate = new();
    private readonly Dictionary<int, RowResult> _results = Earlier(path);
    private readonly TextTable _table = new(
        ("row", 3),
        ("instance", -28),
        ("lower", 6),
        ("upper", 6),
        ("bound", 6),
        ("value", 6),
        ("solver s", 8),
        ("process s", 9),
        ("peer", 5),
        ("search s", 8),
        ("process s", 9),
        ("verdict", -1)
    );

    public void Add(RowResult result)
    {
        var (row, ours, peer) = result;
        lock (_gate)
        {
            _results[row.Number] = result;
            if (path is not null)
                File.AppendAllLines(path, [JsonSerializer.Serialize(result)]);
            _table.Row(
                row.Number,
                row.Name,
                row.Lower,
                row.Upper,
                ours.Bound,
                ours.Value,
                ours.Seconds,
                ours.ProcessSeconds,
                peer?.Value,
                peer?.Seconds,
                peer?.ProcessSeconds,
                result.Verdict
            );
        }
    }

    /// <summary>Says whether no answer was wrong.</summary>
    public bool PrintTotals()
    {
        var all = _results.Values.ToList();
        var known = all.FindAll(result => result.Row.Upper is not null);
        var gaps = known.Select(result => 100 * (result.Ours.Value / result.Row.Upper - 1));
        Console.WriteLine(
            $"\n{all.Count} rows, {all.Count(result => result.IsWrong)} wrong, "
                + $"{all.Count(result => result.Ours.Value is null)} with no layout. "
                + $"At or below the best known: {known.Count(result => result.Ours.Value <= result.Row.Upper)} "
                + $"of {known.Count}; below it: {known.Count(result => result.Ours.Value < result.Row.Upper)}; "
                + $"mean gap {gaps.Average():0.000}%."
        );
        Console.WriteLine($"Ours: {Totals(all.ConvertAll(result => result.Ours), "solver")}");

        var compared = all.FindAll(result => result.Peer is not null);
        if (compared.Count > 0)
            Console.WriteLine(
                $"Peer: {Totals(compared.ConvertAll(result => result.Peer!), "search")} Ours is lower on "
                    + $"{compared.Count(result => result.Ours.Value < result.Peer!.Value)} rows and higher on "
                    + $"{compared.Count(result => result.Ours.Value > result.Peer!.Value)}."
            );
        return !all.Exists(result => result.IsWrong);
    }

    private static string Totals(List<Answer> answers, string timed) =>
        $"{answers.Count(answer => answer.IsProved)} of {answers.Count} proved, "
        + $"{timed} {answers.Sum(answer => answer.Seconds):0.00} s (longest {answers.Max(answer => answer.Seconds):0.00} s)"
        + (
            answers.TrueForAll(answer => answer.ProcessSeconds is not null)
                ? $", whole process {answers.Sum(answer => answer.ProcessSeconds):0.00} s."
                : "."
        );

    private static Dictionary<int, RowResult> Earlier(string? path)
    {
        var results = new Dictionary<int, RowResult>();
        foreach (var line in File.Exists(path) ? File.ReadAllLines(path) : [])
        {
            var result = JsonSerializer.Deserialize<RowResult>(line)!;
            results[result.Row.Number] = result;
        }
        return results;
    }
}
