namespace EventSourcedLines.Engine.BatchLine.Evaluating;

/// <summary>
/// Counts the pieces that a task has finished and its taker has not started. A piece that is taken at the moment when
/// it is finished does not wait.
/// </summary>
internal static class WaitingPieces
{
    // Batches may hold millions of pieces, and every layout that a search offers is evaluated.
    private const long MostCounts = 2_000_000;

    /// <summary>A pile grows until its taker starts, and after that either only grows or only shrinks.</summary>
    public static long MostAfter(TimedTask task) =>
        task.Taker is { } taker ? Math.Max(Pile(taker.Start - 1, task, taker), Pile(task.End, task, taker)) : 0;

    /// <summary>The most that wait on the whole line at one time.</summary>
    /// <param name="tasks">By start time.</param>
    public static long MostOnLine(List<TimedTask> tasks)
    {
        var makers = tasks.Where(task => task.Taker is not null).ToList();
        var piles = makers.CountBy(task => task.Taker!).ToDictionary();
        var working = new List<(TimedTask Task, int Fills, int Empties)>();
        long most = 0,
            settled = 0;
        var next = 0;
        foreach (var moment in Moments(makers, tasks.DistinctBy(task => task.Station).Count()))
        {
            for (; next < tasks.Count && tasks[next].Start <= moment; next++)
                working.Add((tasks[next], tasks[next].Taker is null ? 0 : 1, piles.GetValueOrDefault(tasks[next])));
            long changing = 0;
            for (var at = working.Count - 1; at >= 0; at--)
            {
                var (task, fills, empties) = working[at];
                var net = fills * task.FinishedBy(moment) - empties * task.StartedBy(moment);
                if (task.End > moment)
                    changing += net;
                else
                {
                    settled += net;
                    working.RemoveAt(at);
                }
            }
            most = Math.Max(most, settled + changing);
        }
        return most;
    }

    private static long Pile(long moment, TimedTask task, TimedTask taker) =>
        task.FinishedBy(moment) - taker.StartedBy(moment);

    // The count peaks when a piece is finished. Where there are too many pieces, evenly spaced ones stand for the rest:
    // between the starts and ends of tasks, which are all kept, the count follows a straight line but for rounding.
    private static List<long> Moments(List<TimedTask> makers, int robots)
    {
        var stride = 1 + makers.Sum(task => (long)task.Pieces) * Math.Max(robots, 20) / MostCounts;
        var moments = new List<long>();
        foreach (var task in makers)
        {
            for (long piece = task.Pieces; piece > 0; piece -= stride)
                moments.Add(task.Start + piece * task.PieceTime);
            moments.Add(task.Taker!.Start - 1);
        }
        moments.Sort();
        return moments;
    }
}
