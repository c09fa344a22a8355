using EventSourcedLines.Engine.CellLine.Compiled;

namespace EventSourcedLines.Engine.CellLine.Heuristics;

/// <summary>
/// Picks good loads for the station after a partial line: for each kit, the best that a short depth-first search
/// over the tasks in a partly random order finds.
/// </summary>
internal sealed class LoadPicker(Estimate estimate, PartialLine line, double stationsLeft, Random random)
{
    private const int Orders = 2;
    private const int MostCandidates = 40;
    private const int Steps = 120;

    private readonly CellProblem _problem = estimate.Needs.Problem;
    private readonly int[] _users = new int[estimate.Needs.Problem.Parts.Length];
    private readonly bool[] _endsHere = new bool[estimate.Needs.Problem.Tasks.Length];
    private readonly List<Piece> _pieces = [];
    private readonly List<Piece> _best = [];
    private Option[] _options = [];
    private Kit _kit = null!;
    private double _bestGain;
    private int _stepsLeft;

    public long Effort { get; private set; }

    /// <summary>Each load once.</summary>
    public List<Piece[]> Pick()
    {
        var loads = new List<Piece[]>();
        for (var type = 0; type < estimate.Kits.Length; type++)
        {
            var candidates = line.Candidates(_problem, type);
            for (var order = 0; order < Math.Min(Orders, candidates.Count); order++)
            {
                _options = Options(candidates, defersCriticalTasks: order == 0 || random.Next(2) == 0);
                foreach (var kit in estimate.Kits[type])
                    if (kit.Lifts >= line.Weight && BestFor(kit) is [_, ..] load)
                        if (!loads.Exists(other => other.AsSpan().SequenceEqual(load)))
                            loads.Add(load);
            }
        }
        return loads;
    }

    private Option[] Options(List<int> candidates, bool defersCriticalTasks)
    {
        var (options, ranks) = (new Option[candidates.Count], new double[candidates.Count]);
        var longest = 1.0 + candidates.Max(task => _problem.Tasks[task].PercentTime);
        var (urgency, length) = (3 * random.NextDouble(), random.NextDouble());
        foreach (var (at, number) in candidates.Index())
        {
            var (task, percent) = (_problem.Tasks[number], line.Rest(number).Least);
            var early =
                task.IsCritical && defersCriticalTasks ? stationsLeft - 1 - estimate.Needs.StationsAfter[number] : 0;
            var regret = estimate.Guide.Deviation * Math.Max(0, early);
            options[at] = new Option(number, task, percent, estimate.PriceOf(number, percent), regret);

            var merit =
                urgency * estimate.Urgency[number] + length * task.PercentTime / longest + 0.6 * random.NextDouble();
            ranks[at] =
                regret > options[at].Price ? 10
                : percent < 100 ? -merit - 1
                : -merit;
            foreach (var predecessor in task.Predecessors)
                if (!line.IsDone(predecessor))
                    ranks[at] = Math.Max(ranks[at], ranks[candidates.BinarySearch(predecessor)] + 1e-6);
        }
        Array.Sort(ranks, options);
        Effort += 10 + 3 * options.Length;
        return options.Length > MostCandidates ? options[..MostCandidates] : options;
    }

    private Piece[] BestFor(Kit kit)
    {
        (_kit, _bestGain, _stepsLeft) = (kit, double.NegativeInfinity, Steps);
        _best.Clear();
        var reserve = estimate.Needs.Reserve;
        Extend(0, new Load(_problem.ProcessingRoom(kit, reserve), _problem.LoadingRoom(kit, reserve), line.Weight, 0));
        Effort += Steps - _stepsLeft;
        return [.. _best];
    }

    private void Extend(int from, in Load load)
    {
        if (_pieces.Count > 0 && load.Gain > _bestGain)
        {
            _bestGain = load.Gain;
            _best.Clear();
            _best.AddRange(_pieces);
        }
        for (var at = from; at < _options.Length && _stepsLeft > 0; at++, _stepsLeft--)
        {
            ref var option = ref _options[at];
            if (_problem.SharesStations && !IsReady(option.Task))
                continue;
            var loaded = WithParts(load, option.Task);
            if (loaded.Room >= 0 && loaded.LoadingRoom >= 0 && loaded.Weight <= _kit.Lifts)
                Branch(at, loaded);
            foreach (var part in option.Task.Parts)
                _users[part]--;
        }
    }

    private bool IsReady(CellTask task)
    {
        foreach (var predecessor in task.Predecessors)
            if (!_endsHere[predecessor] && !line.IsDone(predecessor))
                return false;
        return true;
    }

    private Load WithParts(Load load, CellTask task)
    {
        foreach (var number in task.Parts)
        {
            if (_users[number]++ > 0 || line.IsLoaded(number))
                continue;
            var part = _problem.Parts[number];
            var time = part.TimeFor(_kit.Loader);
            load = new Load(
                load.Room - (_kit.Turntable ? 0 : time),
                load.LoadingRoom - time,
                load.Weight + part.Weight,
                load.Gain + estimate.PartPrices[number]
            );
        }
        return load;
    }

    private void Branch(int at, in Load load)
    {
        var (number, task, percent, price, regret) = _options[at];
        var room = load.Room - task.Positioning;
        var time = task.WorkTime(percent, _kit.TwoRobots);
        var isWorthEnding = regret <= price || _pieces.Count == 0;
        if (time <= room && isWorthEnding)
            Descend(
                at,
                new Piece(number, percent, true),
                load with
                {
                    Room = room - time,
                    Gain = load.Gain + price - regret,
                }
            );
        if ((time <= room && regret == 0) || ShareThatFits(task, percent, room - _problem.Overlap) is not { } share)
            return;

        room -= _problem.Overlap + task.WorkTime(share, _kit.TwoRobots);
        var gain = price - estimate.PriceOf(number, percent - share);
        Descend(at, new Piece(number, share, false), load with { Room = room, Gain = load.Gain + gain });
    }

    /// <summary>The largest that leaves enough for the least shares of the stations that the rest needs.</summary>
    private int? ShareThatFits(CellTask task, int percent, long room)
    {
        var (minShare, percentTime) = (_problem.MinShare, task.WorkTime(1, _kit.TwoRobots));
        if (!task.IsDivisible || percent < 2 * minShare || room < minShare * percentTime)
            return null;
        var rest = percentTime == 0 ? minShare : (int)Math.Max(minShare, percent - room / percentTime);
        var share = percent - Math.Max(rest, estimate.Needs.SharesFor(task, rest) * minShare);
        return share >= minShare ? share : null;
    }

    private void Descend(int at, Piece piece, in Load load)
    {
        _pieces.Add(piece);
        _endsHere[piece.Task] = piece.IsLast;
        // A share that had to be cut to size leaves no room for anything else.
        Extend(piece.IsLast || _options[at].Regret > 0 ? at + 1 : _options.Length, load);
        _endsHere[piece.Task] = false;
        _pieces.RemoveAt(_pieces.Count - 1);
    }

    /// <param name="Price">What the rest of the line is spared when the task ends here.</param>
    /// <param name="Regret">The deviation that it costs to end a critical task so early.</param>
    private readonly record struct Option(int Number, CellTask Task, int Percent, double Price, double Regret);

    private readonly record struct Load(long Room, long LoadingRoom, long Weight, double Gain);
}
