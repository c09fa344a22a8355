using System.Runtime.CompilerServices;
using EventSourcedLines.Engine.BodyShop.Compiled;
using EventSourcedLines.Engine.Solving;

namespace EventSourcedLines.Engine.BodyShop.Heuristics;

/// <summary>
/// Trades copies between bins until none is overfull. It finds assignments quickly, and proves nothing.
/// </summary>
internal sealed class Annealing
{
    /// <summary>More copies than this are not moved one by one.</summary>
    public const int MostCopies = 20_000;

    // With fewer copies than this there is less to try, and the steps shrink in proportion.
    private const int UsualCopies = 200;
    private const int TradesPerStep = 16;
    private const int TradesPerRound = 1024;

    // Temperatures, as shares of the work of an average copy.
    private const double Hottest = 0.03;
    private const double Coldest = 0.003;

    private readonly CopyPlacement _placement;
    private readonly Job[] _jobs;
    private readonly double[] _workPerTick;
    private readonly double _meanWork;
    private ulong _random;

    private Annealing(Vehicle vehicle, CopyPlacement placement, int seed)
    {
        (_placement, _jobs, _random) = (placement, vehicle.Jobs, (ulong)seed);
        _meanWork = _jobs.Sum(job => (double)job.Copies * job.Shortest) / Math.Max(1, vehicle.Copies);
        _workPerTick = Array.ConvertAll(placement.Bins, bin =>
            _jobs
                .Where(job => bin.TimeOf(job) != Job.Never)
                .Select(job => (job.Shortest + 1.0) / (bin.TimeOf(job) + 1))
                .DefaultIfEmpty(1)
                .Average()
        );
    }

    /// <param name="windows">Where each job starts out. It stays there for the first half of the steps.</param>
    /// <returns>The assignment, or null when none was found.</returns>
    public static List<Share>? Fit(
        Vehicle vehicle,
        Bin[] bins,
        (int First, int Last)[] windows,
        long steps,
        Search search,
        int seed
    )
    {
        var stations = bins.Length == 0 ? 0 : bins[^1].Station + 1;
        var placement = new CopyPlacement(vehicle, bins, stations);
        search.Spend(vehicle.Copies / 8 + vehicle.Jobs.Length * bins.Length / 8);
        if (vehicle.Copies > MostCopies || !placement.Spread(windows))
            return null;
        steps = Math.Min(steps, steps * vehicle.Copies / UsualCopies);
        var annealing = new Annealing(vehicle, placement, seed);
        return
            annealing.Cool(windows, steps / 2, search)
            || annealing.Cool(Array.ConvertAll(windows, _ => (0, stations)), steps / 2, search)
            ? placement.ToShares()
            : null;
    }

    private bool Cool((int First, int Last)[] windows, long steps, Search search)
    {
        var bins = _placement.Bins;
        int[][] targets =
        [
            .. windows.Select(
                (window, job) =>
                    Enumerable
                        .Range(0, bins.Length)
                        .Where(bin => bins[bin].Station >= window.First && bins[bin].Station <= window.Last)
                        .Where(bin => _placement.Times[job][bin] != Job.Never)
                        .ToArray()
            ),
        ];
        var rounds = steps * TradesPerStep / TradesPerRound + 1;
        for (
            var round = 0;
            round < rounds && _placement.Overfull > 0 && search.Spend(TradesPerRound / TradesPerStep);
            round++
        )
            Trade(targets, windows, _meanWork * Hottest * Math.Pow(Coldest / Hottest, (double)round / rounds));
        return _placement.Overfull == 0;
    }

    /// <summary>Offers one copy to another bin, for none, one or two of that bin's copies, again and again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Trade(int[][] targets, (int First, int Last)[] windows, double temperature)
    {
        var (contents, times, room, bins) = (_placement.Contents, _placement.Times, _placement.Room, _placement.Bins);
        Span<int> returns = stackalloc int[2];
        for (var trade = 0; trade < TradesPerRound && _placement.Overfull > 0; trade++)
        {
            var from = Next(bins.Length);
            if (room[from] >= 0)
                from = Next(bins.Length);
            if (contents[from].Count == 0)
                continue;
            var place = Next(contents[from].Count);
            var job = contents[from][place];
            var to = targets[job].Length == 0 ? from : targets[job][Next(targets[job].Length)];
            if (to == from || !_placement.Allows(job, to))
                continue;

            var (roomFrom, roomTo, count) = (room[from] + times[job][from], room[to] - times[job][to], 0);
            for (var wanted = Math.Min(contents[to].Count, (Next(6) + 2) / 3); wanted > 0; wanted--)
            {
                var at = Next(contents[to].Count);
                var (other, station) = (contents[to][at], bins[from].Station);
                if (times[other][from] == Job.Never || (count == 1 && returns[0] == at))
                    continue;
                if (station < windows[other].First || station > windows[other].Last)
                    continue;
                (roomFrom, roomTo) = (roomFrom - times[other][from], roomTo + times[other][to]);
                returns[count++] = at;
            }

            var worse =
                (Math.Min(0, room[from]) - Math.Min(0, roomFrom)) * _workPerTick[from]
                + (Math.Min(0, room[to]) - Math.Min(0, roomTo)) * _workPerTick[to];
            if (worse <= 0 || (worse < 12 * temperature && Next(1 << 30) < (1 << 30) * Math.Exp(-worse / temperature)))
                Exchange(from, place, to, returns[..count]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Exchange(int from, int place, int to, Span<int> returns)
    {
        // From the back, so that taking one copy does not shift the other.
        if (returns is [var one, var other] && one < other)
            (returns[0], returns[1]) = (other, one);
        var (contents, job, taken) = (_placement.Contents, _placement.Contents[from][place], 0);
        for (; taken < returns.Length && _placement.Allows(contents[to][returns[taken]], from); taken++)
            _placement.Move(to, returns[taken], from);
        if (taken == returns.Length && _placement.Allows(job, to))
            _placement.Move(from, place, to);
        else
            for (; taken > 0; taken--)
                _placement.Move(from, contents[from].Count - 1, to);
    }

    // System.Random with a seed is several times slower than this linear congruential step, and trades are little else.
    private int Next(int below)
    {
        _random = _random * 6364136223846793005 + 1442695040888963407;
        return (int)(((_random >> 32) * (ulong)below) >> 32);
    }
}
