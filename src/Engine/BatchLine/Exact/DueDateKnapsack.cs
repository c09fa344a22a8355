namespace EventSourcedLines.Engine.BatchLine.Exact;

/// <summary>
/// A task that a robot may take: it must end by its due time, and the robot must take it if it has no price.
/// </summary>
internal readonly record struct Lot(int Task, long Length, long Due, double? Price);

/// <summary>
/// The most that one robot can earn with tasks that all meet their due times. It works them by due time, so one pass
/// over them suffices, keeping each load that no shorter one outearns.
/// </summary>
internal sealed class DueDateKnapsack(int mostLots)
{
    private const int MostLoads = 512;

    // Row i holds the loads made of the first i lots, by rising time and earnings.
    private readonly Load[][] _rows = [.. Enumerable.Range(0, mostLots + 1).Select(_ => new Load[1])];
    private readonly int[] _counts = new int[mostLots + 1];
    private Load[] _rest = new Load[1];
    private Load[] _spare = [];

    /// <summary>Loads looked at, as a measure of work.</summary>
    public long Visits { get; set; }

    /// <summary>
    /// Minus infinity if the tasks without a price do not fit; infinity if there are too many loads to tell.
    /// </summary>
    /// <param name="lots">By rising due time.</param>
    public (double Earnings, ulong Tasks) Fill(ReadOnlySpan<Lot> lots, long start)
    {
        (_rows[0][0], _counts[0]) = (new Load(start, 0, 0), 1);
        for (var at = 0; at < lots.Length; at++)
        {
            var loads = _rows[at].AsSpan(0, _counts[at]);
            var fitting = loads.Length;
            while (fitting > 0 && loads[fitting - 1].Time + lots[at].Length > lots[at].Due)
                fitting--;
            _counts[at + 1] = Merge(loads, loads[..fitting], lots[at], long.MinValue, ref _rows[at + 1]);
            if (_counts[at + 1] is 0 or > MostLoads)
                return (_counts[at + 1] == 0 ? double.NegativeInfinity : double.PositiveInfinity, 0);
        }
        var best = _rows[lots.Length][_counts[lots.Length] - 1];
        return (best.Earnings, best.Tasks);
    }

    /// <summary>After a fill, the tasks with which the robot cannot earn this much.</summary>
    public ulong Unprofitable(ReadOnlySpan<Lot> lots, double earnings)
    {
        // Loads of the later lots. Their time is minus their latest start, so that less is better here too.
        var (count, tasks) = (1, 0UL);
        _rest[0] = new Load(long.MinValue / 2, 0, 0);
        for (var at = lots.Length - 1; at >= 0 && count <= MostLoads; at--)
        {
            var lot = lots[at];
            var rest = _rest.AsSpan(0, count);
            if (lot.Price is { } price && BestAround(lot, _rows[at].AsSpan(0, _counts[at]), rest) + price < earnings)
                tasks |= 1UL << lot.Task;
            var fitting = count;
            while (fitting > 0 && rest[fitting - 1].Time + lot.Length > 0)
                fitting--;
            count = Merge(rest, rest[..fitting], lot, -lot.Due, ref _spare);
            (_rest, _spare) = (_spare, _rest);
        }
        return tasks;
    }

    private static double BestAround(Lot lot, ReadOnlySpan<Load> earlier, ReadOnlySpan<Load> later)
    {
        var (best, last) = (double.NegativeInfinity, later.Length - 1);
        foreach (ref readonly var load in earlier)
        {
            var end = load.Time + lot.Length;
            while (last >= 0 && end > -later[last].Time)
                last--;
            if (last < 0 || end > lot.Due)
                break;
            best = Math.Max(best, load.Earnings + later[last].Earnings);
        }
        return best;
    }

    /// <summary>Writes the loads without the lot and those with it, less any that another outdoes.</summary>
    private int Merge(ReadOnlySpan<Load> without, ReadOnlySpan<Load> with, Lot lot, long leastTime, ref Load[] target)
    {
        if (target.Length < without.Length + with.Length)
            target = new Load[4 * without.Length];
        var into = target;
        var (price, bit) = (lot.Price ?? 0, 1UL << lot.Task);
        var (count, next, most) = (0, lot.Price is null ? without.Length : 0, double.NegativeInfinity);
        foreach (ref readonly var load in with)
        {
            var time = Math.Max(load.Time, leastTime) + lot.Length;
            for (; next < without.Length && without[next].Time <= time; next++)
                if (without[next].Earnings > most)
                    most = (into[count++] = without[next]).Earnings;
            if (load.Earnings + price > most)
                into[count++] = new Load(time, most = load.Earnings + price, load.Tasks | bit);
        }
        for (; next < without.Length; next++)
            if (without[next].Earnings > most)
                into[count++] = without[next];
        Visits += 2 + without.Length;
        return count;
    }

    private readonly record struct Load(long Time, double Earnings, ulong Tasks);
}
