using EventSourcedLines.Engine.BatchLine.Bounding;
using EventSourcedLines.Engine.BatchLine.Compiled;
using EventSourcedLines.Engine.BatchLine.Solving;

namespace EventSourcedLines.Engine.BatchLine.Heuristics;

/// <summary>
/// Builds a plan with the longest remaining chain first, filling the gaps on the robots. Unlike the paper's method it
/// looks ahead, which on large lines gains more than many moves do.
/// </summary>
internal static class ListScheduler
{
    /// <param name="thrift">How many seconds later a task may end to save one second of work.</param>
    /// <param name="noise">The share by which each task's urgency varies at random.</param>
    /// <returns>Null when the search ended first.</returns>
    public static Plan? Schedule(
        JobShop shop,
        MakespanBounds bounds,
        BatchIncumbent incumbent,
        double thrift,
        double noise,
        Random random
    )
    {
        var urgency = Array.ConvertAll(bounds.Choices, choices =>
            (choices[0].Mode.Busy + choices[0].Tail) * (1 + noise * random.NextDouble())
        );
        var (modes, ends) = (new Mode[shop.Nodes], new long[shop.Nodes]);
        var bookings = Enumerable.Range(0, shop.Robots).Select(_ => new List<(long From, long To)>()).ToArray();
        foreach (var (turn, node) in shop.OrderBy(task => -urgency[task]).Index())
        {
            if (turn % 64 == 0 && !incumbent.Spend(64))
                return null;
            var (bestScore, bestPlace) = (double.MaxValue, 0);
            foreach (var choice in bounds.Choices[node])
            {
                var mode = choice.Mode;
                var end = Math.Max(mode.Setup, Plan.Arrival(shop.Predecessors[node], mode, modes, ends)) + mode.Run;
                if (end + thrift * choice.Work >= bestScore)
                    continue;
                var place = mode.Robot == Mode.NoRobot ? 0 : FirstGap(bookings[mode.Robot], mode.Busy, ref end);
                if (end + thrift * choice.Work < bestScore)
                    (bestScore, bestPlace, modes[node], ends[node]) = (end + thrift * choice.Work, place, mode, end);
            }
            if (node < shop.Tasks)
                bookings[modes[node].Robot].Insert(bestPlace, (ends[node] - modes[node].Busy, ends[node]));
        }
        return Plan.InTurn(shop, modes, task => (ends[task] - modes[task].Run, ends[task]));
    }

    /// <summary>Delays the end until the task fits, and returns its place among the bookings.</summary>
    private static int FirstGap(List<(long From, long To)> bookings, long length, ref long end)
    {
        var place = bookings.BinarySearch((end - length, long.MaxValue));
        for (place = Math.Max(0, ~place - 1); place < bookings.Count && bookings[place].From < end; place++)
            end = Math.Max(end, bookings[place].To + length);
        return place;
    }
}
