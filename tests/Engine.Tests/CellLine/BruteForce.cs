namespace EventSourcedLines.Engine.Tests.CellLine;

/// <summary>The values of one line. The reserve is in hundredths of a second, and the area in tenths of a square metre.</summary>
internal readonly record struct Outcome(int Stations, int Cost, int Area, int Deviation, int Reserve)
{
    public double this[Objective objective] =>
        objective switch
        {
            Objective.Stations => Stations,
            Objective.Cost => Cost,
            Objective.Area => Area / 10.0,
            Objective.Deviation => Deviation,
            _ => Reserve / 100.0,
        };

    public bool IsAsGoodAs(Outcome other) =>
        Stations <= other.Stations
        && Cost <= other.Cost
        && Area <= other.Area
        && Deviation <= other.Deviation
        && Reserve >= other.Reserve;
}

/// <summary>Tries every percent of every task with every equipment at every station. It is for the random designs' round numbers.</summary>
internal sealed class BruteForce(Design design)
{
    private static readonly bool[] Both = [false, true];

    private readonly CellLineParameters _line = design.CellLine;
    private readonly Dictionary<string, List<Outcome>> _known = [];

    /// <summary>The outcomes that no line beats.</summary>
    public List<Outcome> Front() =>
        Completions([.. design.Tasks.Select(_ => 100)])
            .FindAll(line => !design.HasMaxStations || line.Stations <= design.MaxStations);

    private static void Keep(List<Outcome> front, Outcome outcome)
    {
        foreach (var other in front)
            if (other.IsAsGoodAs(outcome))
                return;
        front.RemoveAll(outcome.IsAsGoodAs);
        front.Add(outcome);
    }

    private List<Outcome> Completions(int[] left)
    {
        if (left.All(percent => percent == 0))
            return [new Outcome(0, 0, 0, 0, int.MaxValue)];
        var key = string.Join(' ', left);
        if (_known.TryGetValue(key, out var front))
            return front;

        front = _known[key] = [];
        var deviation = 1 + design.Tasks.Where((task, at) => task.Critical && left[at] == 0).Count();
        foreach (var type in _line.ProcessTypes)
        foreach (var after in Loads(type, left, left, 0).Where(after => !after.SequenceEqual(left)))
        foreach (var station in Stations(type, left, after))
        foreach (var rest in Completions(after))
            Keep(
                front,
                new(
                    rest.Stations + 1,
                    rest.Cost + station.Cost,
                    rest.Area + station.Area,
                    rest.Deviation + deviation,
                    Math.Min(rest.Reserve, station.Reserve)
                )
            );
        return front;
    }

    /// <summary>Every choice of what a station leaves of the tasks from this one on. Predecessors are listed first.</summary>
    private IEnumerable<int[]> Loads(ProcessType type, int[] before, int[] after, int at)
    {
        if (at == before.Length)
            return [after];
        var task = design.Tasks[at];
        var ended = _line.PrecedenceRule == PrecedenceRule.Shared ? after : before;
        var rests = new List<int> { before[at] };
        var waits = design
            .Tasks.Where((other, index) => ended[index] > 0 && task.Predecessors.Contains(other.Id))
            .Any();
        if (task.ProcessType == type.Id && before[at] > 0 && !waits)
        {
            rests.Add(0);
            for (var rest = _line.MinShare; type.Divisible && rest <= before[at] - _line.MinShare; rest++)
                rests.Add(rest);
        }
        return rests.SelectMany(rest => Loads(type, before, [.. after[..at], rest, .. after[(at + 1)..]], at + 1));
    }

    private List<Outcome> Stations(ProcessType type, int[] before, int[] after)
    {
        var (loaded, product) = (PartsAt(before), PartsAt(after));
        var arriving = product.Except(loaded).ToList();
        double fixedTime = 0,
            work = 0;
        foreach (var (at, task) in design.Tasks.Index().Where(task => after[task.Index] < before[task.Index]))
        {
            fixedTime += (type.WithoutRobots ? 0 : _line.PositioningTime) + (after[at] > 0 ? _line.OverlapTime : 0);
            work += task.Time * (before[at] - after[at]) / 100;
        }

        var stations = new List<Outcome>();
        var handlers = new[] { _line.Worker, _line.HandlingRobot }.OfType<HandlerOffer>().ToList();
        foreach (var transfer in handlers.Where(handler => product.Sum(part => part.Weight) <= handler.WeightLimit))
        foreach (var loader in arriving.Count == 0 ? [new HandlerOffer()] : handlers)
        {
            var handling = _line.TransferTime + arriving.Sum(part => LoadingTime(loader, part));
            foreach (var twoRobots in Both.Take(_line.SecondRobot is null || type.WithoutRobots ? 1 : 2))
            foreach (var turntable in Both.Take(_line.Turntable is null ? 1 : 2))
                for (var cells = 1; cells <= (_line.AllowDoubling ? 2 : 1); cells++)
                {
                    var processing = fixedTime + (twoRobots ? work / 2 : work);
                    var busy = turntable ? Math.Max(handling, processing) + _line.TurnTime : handling + processing;
                    var reserve = Math.Floor((cells * design.CycleTime - busy) * 100 + 1e-6);
                    CellEquipment?[] items =
                    [
                        _line.Station,
                        twoRobots ? _line.SecondRobot : null,
                        turntable ? _line.Turntable : null,
                    ];
                    var cost = transfer.Price + loader.Price + items.Sum(item => item?.Price ?? 0);
                    var area = transfer.Area + loader.Area + items.Sum(item => item?.Area ?? 0);
                    if (reserve >= 0)
                        Keep(
                            stations,
                            new Outcome(1, cells * (int)cost, cells * (int)Math.Round(10 * area), 0, (int)reserve)
                        );
                }
        }
        return stations;
    }

    private List<CellPart> PartsAt(int[] left) =>
        [
            .. _line.Parts.Where(part =>
                design.Tasks.Where((task, at) => left[at] < 100 && task.Parts.Contains(part.Id)).Any()
            ),
        ];

    private double LoadingTime(HandlerOffer loader, CellPart part) =>
        part.Weight > loader.WeightLimit ? double.PositiveInfinity
        : ReferenceEquals(loader, _line.Worker)
            ? (part.HasWorkerLoadingTime ? part.WorkerLoadingTime : double.PositiveInfinity)
        : part.HasRobotLoadingTime ? part.RobotLoadingTime
        : double.PositiveInfinity;
}
