using System.Runtime.CompilerServices;
using EventSourcedLines.Engine.BodyShop.Compiled;

namespace EventSourcedLines.Engine.BodyShop.Heuristics;

/// <summary>
/// The copies of one vehicle in the bins of one line. They keep every rule, except that bins may be overfull.
/// </summary>
internal sealed class CopyPlacement
{
    private readonly Job[] _jobs;
    private readonly int[] _stationOf;
    private readonly int[][] _copiesAt;
    private readonly int[] _first;
    private readonly int[] _last;

    public CopyPlacement(Vehicle vehicle, Bin[] bins, int stations)
    {
        _jobs = vehicle.Jobs;
        Bins = bins;
        _stationOf = Array.ConvertAll(bins, bin => bin.Station);
        _copiesAt = Array.ConvertAll(_jobs, _ => new int[stations]);
        _first = Array.ConvertAll(_jobs, _ => stations);
        _last = Array.ConvertAll(_jobs, _ => -1);
        Times = Array.ConvertAll(_jobs, job => Array.ConvertAll(bins, bin => bin.TimeOf(job)));
        Room = Array.ConvertAll(bins, bin => bin.Capacity);
        Contents = Array.ConvertAll(bins, _ => new List<int>());
    }

    public Bin[] Bins { get; }

    /// <summary>For each job and bin, the ticks of one copy.</summary>
    public long[][] Times { get; }

    /// <summary>For each bin, the ticks left; negative when it is overfull.</summary>
    public long[] Room { get; }

    /// <summary>For each bin, the job of each copy in it.</summary>
    public List<int>[] Contents { get; }

    public int Overfull { get; private set; }

    /// <summary>
    /// Places every copy as early as there is room in its window. Says whether each found a place at all.
    /// </summary>
    public bool Spread((int First, int Last)[] windows)
    {
        foreach (var job in Enumerable.Range(0, _jobs.Length).OrderBy(job => windows[job].Last))
        {
            var allowed = Enumerable
                .Range(0, Bins.Length)
                .Where(bin => Times[job][bin] != Job.Never && Allows(job, bin))
                .ToList();
            var inWindow = allowed.FindAll(bin =>
                _stationOf[bin] >= windows[job].First && _stationOf[bin] <= windows[job].Last
            );
            if (inWindow.Count == 0)
                inWindow = [.. allowed.OrderBy(bin => Math.Abs(_stationOf[bin] - windows[job].Last)).Take(1)];
            if (inWindow.Count == 0)
                return false;
            for (var copy = 0; copy < _jobs[job].Copies; copy++)
            {
                var at = inWindow.FindIndex(bin => Room[bin] >= Times[job][bin]);
                Put(job, at >= 0 ? inWindow[at] : inWindow.MaxBy(bin => Room[bin] - Times[job][bin]));
            }
        }
        return true;
    }

    /// <summary>Whether a copy of the job may stand at the bin's station, as the other copies stand now.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Allows(int job, int bin)
    {
        var (own, station) = (_jobs[job], _stationOf[bin]);
        if (_copiesAt[job][station] > 0)
            return true;
        foreach (var before in own.Predecessors)
            if (_last[before] + own.Gap > station)
                return false;
        foreach (var after in own.Successors)
            if (_last[after] >= 0 && station + _jobs[after].Gap > _first[after])
                return false;
        foreach (var other in own.ApartFrom)
            if (_copiesAt[other][station] > 0)
                return false;
        return true;
    }

    public void Put(int job, int bin)
    {
        var station = _stationOf[bin];
        Contents[bin].Add(job);
        ChangeRoom(bin, -Times[job][bin]);
        _copiesAt[job][station]++;
        _first[job] = Math.Min(_first[job], station);
        _last[job] = Math.Max(_last[job], station);
    }

    /// <summary>
    /// Moves the copy at this place in a bin to the end of another. The bin's last copy takes its place.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Move(int from, int place, int to)
    {
        var contents = Contents[from];
        var job = contents[place];
        contents[place] = contents[^1];
        contents.RemoveAt(contents.Count - 1);
        ChangeRoom(from, Times[job][from]);
        Put(job, to);
        var copies = _copiesAt[job];
        copies[_stationOf[from]]--;
        while (copies[_first[job]] == 0)
            _first[job]++;
        while (copies[_last[job]] == 0)
            _last[job]--;
    }

    public List<Share> ToShares() =>
        [
            .. Bins.SelectMany(
                (bin, at) => Contents[at].CountBy(job => job).Select(job => new Share(job.Key, bin, job.Value))
            ),
        ];

    private void ChangeRoom(int bin, long ticks)
    {
        Overfull -= Room[bin] < 0 ? 1 : 0;
        Room[bin] += ticks;
        Overfull += Room[bin] < 0 ? 1 : 0;
    }
}
