using System.Runtime.CompilerServices;
using EventSourcedLines.Engine.CellLine.Compiled;
using EventSourcedLines.Engine.CellLine.Solving;
using EventSourcedLines.Engine.Primitives;

namespace EventSourcedLines.Engine.CellLine.Exact;

/// <summary>
/// Chooses whole percents for the split tasks of some stations, so that each keeps a reserve. With fractions allowed
/// this is a flow of work from tasks to stations, and it branches on the shares that the flow leaves fractional.
/// </summary>
internal sealed class ShareFitter
{
    private readonly List<Share> _shares = [];
    private readonly List<Share>[] _ofStation;
    private readonly List<Share>[] _ofTask;
    private readonly long[] _room;
    private readonly long[] _free;
    private readonly Share?[] _reachedBy;
    private readonly Share?[] _givesUp;
    private readonly Queue<int> _queue = new();
    private readonly Piece[][] _work;
    private readonly Effort _effort;

    /// <param name="work">Every task that starts in it also ends.</param>
    public ShareFitter(
        CellProblem problem,
        Kit[] kits,
        Piece[][] work,
        StationLoad[] loads,
        long reserve,
        Effort effort
    )
    {
        (_work, _effort) = (work, effort);
        (_room, _free, _reachedBy) = (new long[kits.Length], new long[kits.Length], new Share?[kits.Length]);
        _ofStation = Array.ConvertAll(kits, _ => new List<Share>());
        var byTask = new Dictionary<int, List<Share>>();
        foreach (var (station, kit) in kits.Index())
        {
            var room = problem.ProcessingRoom(kit, reserve) - loads[station].FixedTime;
            room -= kit.Turntable ? 0 : loads[station].LoadingTime(kit);
            _room[station] = room >> (kit.TwoRobots ? 0 : 1);
            foreach (var (at, piece) in work[station].Index())
            {
                var percentTime = problem.Tasks[piece.Task].PercentTime;
                if (!byTask.TryGetValue(piece.Task, out var siblings) && piece.IsLast)
                {
                    _room[station] -= 100 * percentTime;
                    continue;
                }
                siblings ??= byTask[piece.Task] = [];
                var task = siblings.Count > 0 ? siblings[0].Task : byTask.Count - 1;
                var share = new Share(task, station, at, percentTime) { Least = problem.MinShare, Most = 100 };
                _shares.Add(share);
                siblings.Add(share);
                _ofStation[station].Add(share);
            }
        }
        _ofTask = [.. byTask.Values.OrderBy(shares => shares[0].Task)];
        _givesUp = new Share?[_ofTask.Length];
    }

    /// <summary>
    /// Writes the percents into the work. False means that there are none, unless the effort is spent. The time for
    /// loading is taken to suffice.
    /// </summary>
    public bool Fit()
    {
        if (!Branch())
            return false;
        foreach (var share in _shares)
        {
            ref var piece = ref _work[share.Station][share.At];
            piece = piece with { Percent = share.Least + (int)(share.Flow / share.Step) };
        }
        return true;
    }

    private bool Branch()
    {
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
            _effort.GiveUp();
        if (!_effort.Use(10 + 4 * _shares.Count) || !Distribute())
            return false;

        // Coarse shares first: the fine ones can then make up for their rounding.
        Share? fractional = null;
        foreach (var share in _shares)
            if (share.Flow % share.Step != 0 && share.Step > (fractional?.Step ?? 0))
                fractional = share;
        if (fractional is null)
            return true;

        var (least, most) = (fractional.Least, fractional.Most);
        var below = least + (int)(fractional.Flow / fractional.Step);
        fractional.Most = below;
        if (Branch())
            return true;
        (fractional.Least, fractional.Most) = (below + 1, most);
        if (Branch())
            return true;
        fractional.Least = least;
        return false;
    }

    /// <summary>Places all work beyond the least shares, in any fractions.</summary>
    private bool Distribute()
    {
        for (var station = 0; station < _room.Length; station++)
        {
            var (free, grain) = (_room[station], 0L);
            foreach (var share in _ofStation[station])
            {
                free -= share.Least * share.PercentTime;
                grain = share.Least < share.Most ? Divisors.GreatestCommon(grain, share.PercentTime) : grain;
                share.Flow = 0;
            }
            if (free < 0)
                return false;
            _free[station] = grain > 0 ? free - free % grain : free;
        }

        foreach (var shares in _ofTask)
        {
            var left = 100 * shares[0].Step;
            foreach (var share in shares)
                left -= share.Least * share.Step;
            if (left < 0)
                return false;
            if (shares[0].PercentTime == 0)
                (shares[0].Flow, left) = (left, 0);
            while (left > 0)
            {
                var placed = Augment(shares[0].Task, left);
                if (placed == 0)
                    return false;
                left -= placed;
            }
        }
        return true;
    }

    // Looks for a station with room, where need be by shifting other tasks between their stations.
    private long Augment(int source, long amount)
    {
        Array.Clear(_reachedBy);
        Array.Clear(_givesUp);
        _queue.Clear();
        _queue.Enqueue(source);
        while (_queue.TryDequeue(out var task))
        {
            foreach (var share in _ofTask[task])
            {
                if (share.Slack == 0 || _reachedBy[share.Station] is not null)
                    continue;
                _reachedBy[share.Station] = share;
                if (_free[share.Station] > 0)
                    return Push(share, Math.Min(amount, _free[share.Station]));
                foreach (var other in _ofStation[share.Station])
                {
                    if (
                        other.Flow == 0
                        || other.PercentTime == 0
                        || other.Task == source
                        || _givesUp[other.Task] is not null
                    )
                        continue;
                    _givesUp[other.Task] = other;
                    _queue.Enqueue(other.Task);
                }
            }
        }
        return 0;
    }

    private long Push(Share last, long amount)
    {
        for (var share = last; share is not null; share = Earlier(share))
            amount = Math.Min(amount, Math.Min(share.Slack, _givesUp[share.Task]?.Flow ?? amount));
        for (var share = last; share is not null; share = Earlier(share))
        {
            share.Flow += amount;
            _givesUp[share.Task]?.Flow -= amount;
        }
        _free[last.Station] -= amount;
        return amount;

        Share? Earlier(Share share) => _givesUp[share.Task] is { } given ? _reachedBy[given.Station] : null;
    }

    private sealed record Share(int Task, int Station, int At, long PercentTime)
    {
        public int Least { get; set; }

        public int Most { get; set; }

        /// <summary>The work here beyond the least share.</summary>
        public long Flow { get; set; }

        /// <summary>The flow of one percent. A task of no time needs one too, to have its percents counted.</summary>
        public long Step => Math.Max(1, PercentTime);

        public long Slack => (Most - Least) * Step - Flow;
    }
}
