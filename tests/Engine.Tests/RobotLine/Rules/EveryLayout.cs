namespace EventSourcedLines.Engine.Tests.RobotLine.Rules;

/// <summary>The best value, and the least sum of squared gaps among layouts that have it. Times are in seconds.</summary>
internal sealed record Optimum(double Value, double SquaredGaps);

/// <summary>Tries every layout of a small design. It reads the design alone, and uses nothing of the engine.</summary>
internal sealed class EveryLayout
{
    private const double Tolerance = 1e-9;

    private readonly Design _design;
    private readonly SolveOptions _options;
    private readonly RobotLineParameters _line;
    private readonly RobotType[] _types;
    private readonly int[] _supply;
    private readonly int[] _before;
    private readonly int[] _home;
    private readonly Dictionary<int, List<Worker[]>> _crews = [];
    private readonly List<Worker[]> _stations = [];
    private readonly Func<List<Worker[]>, bool> _accepts;
    private Optimum? _best;

    private EveryLayout(Design design, SolveOptions options, Func<List<Worker[]>, bool>? accepts)
    {
        (_design, _options, _line, _accepts) = (design, options, design.RobotLine, accepts ?? (_ => true));
        _types = [.. _line.RobotTypes.DefaultIfEmpty(new RobotType())];
        _supply =
        [
            .. _types.Select(type =>
                type.HasSupply ? type.Supply
                : _line.RobotSupply == RobotSupply.Once ? 1
                : 99
            ),
        ];
        _before = [.. design.Tasks.Select(task => SetOf(task.Predecessors))];
        var baseline = options.BaselineLayout?.Stations.ToList() ?? [];
        _home =
        [
            .. design.Tasks.Select(task =>
                baseline.FindIndex(station => station.Robots.Any(robot => robot.Tasks.Any(one => one.Task == task.Id)))
            ),
        ];
    }

    /// <summary>Null when there is no layout.</summary>
    /// <param name="accepts">A further rule on whole layouts.</param>
    public static Optimum? Best(Design design, SolveOptions options, Func<List<Worker[]>, bool>? accepts = null)
    {
        var search = new EveryLayout(design, options, accepts);
        search.Extend((1 << design.Tasks.Count) - 1, 0);
        return search._best;
    }

    private void Extend(int left, int moves)
    {
        var number = _stations.Count + 1;
        if (left == 0)
            Judge(moves);
        if (left == 0 || (_design.HasMaxStations && number > _design.MaxStations))
            return;
        if (_options.Objective == Objective.Stations && number > _best?.Value)
            return;
        if (_options.Objective == Objective.Cost && Cost() + _line.StationPrice > _best?.Value + Tolerance)
            return;

        for (var set = 0; set <= left; set++)
        {
            if (
                (set & ~left) != 0
                || (set == 0 && number > RandomCase.LastNamedStation)
                || !MayStand(set, left, number)
            )
                continue;
            var moved = moves;
            for (var task = 0; task < _home.Length; task++)
                if ((set >> task & 1) == 1 && _home[task] >= 0 && _home[task] != number - 1)
                    moved++;
            if (_options.Objective == Objective.Moves && moved > _best?.Value)
                continue;
            foreach (var crew in Crews(set))
            {
                var mayLead = true;
                foreach (var robot in crew)
                    mayLead &=
                        --_supply[robot.Type] >= 0
                        && !(
                            _options.Objective == Objective.CycleTime
                            && robot.Load + _line.HandlingTime > _best?.Value + Tolerance
                        );
                _stations.Add(crew);
                if (mayLead)
                    Extend(left & ~set, moved);
                _stations.RemoveAt(number - 1);
                foreach (var robot in crew)
                    _supply[robot.Type]++;
            }
        }
    }

    private bool MayStand(int set, int left, int number)
    {
        for (var index = 0; index < _before.Length; index++)
            if (
                (set >> index & 1) == 1
                && _design.Tasks[index] is var task
                && (
                    (_before[index] & left & ~set) != 0
                    || (task.HasPinnedStation && task.PinnedStation != number)
                    || (task.AllowedStations.Count > 0 && !task.AllowedStations.Contains(number))
                )
            )
                return false;
        return true;
    }

    private void Judge(int moves)
    {
        double longest = 0,
            gaps = 0;
        foreach (var crew in _stations)
        foreach (var robot in crew)
            longest = Math.Max(longest, robot.Load);
        var value = _options.Objective switch
        {
            Objective.Stations => _stations.Count,
            Objective.CycleTime => longest + _line.HandlingTime,
            Objective.Cost => Cost(),
            _ => moves,
        };
        if (value > _best?.Value + Tolerance)
            return;
        foreach (var crew in _stations)
            gaps += crew.Length == 0 ? longest * longest : crew.Sum(robot => Math.Pow(longest - robot.Load, 2));
        if ((_best is null || value < _best.Value - Tolerance || gaps < _best.SquaredGaps) && _accepts(_stations))
            _best = new Optimum(value, gaps);
    }

    private double Cost()
    {
        var cost = _stations.Count * _line.StationPrice;
        foreach (var crew in _stations)
        foreach (var robot in crew)
            cost += _types[robot.Type].Price;
        return cost;
    }

    private List<Worker[]> Crews(int set)
    {
        if (_crews.TryGetValue(set, out var known))
            return known;
        var keepsRules =
            _line.Together.All(group =>
                (SetOf(group.Tasks) & set) is var here && (here == 0 || here == SetOf(group.Tasks))
            ) && _line.Apart.All(group => int.PopCount(SetOf(group.Tasks) & set) <= 1);
        return _crews[set] = keepsRules ? [.. Share(set, set, Math.Max(1, _line.RobotsPerStation))] : [];
    }

    private IEnumerable<Worker[]> Share(int station, int left, int robots)
    {
        if (left == 0)
            yield return [];
        for (var set = 1; set <= left && robots > 0; set++)
        {
            var splitsRelated = Members(set).Any(task => (_before[task] & station & ~set) != 0);
            if (
                (set & ~left) != 0
                || (set & left & -left) == 0
                || (splitsRelated && _line.StationOrder == StationOrder.SameRobot)
            )
                continue;
            for (var type = 0; type < _types.Length; type++)
                if (
                    Load(set, _types[type].Id) is { } load
                    && (!_design.HasCycleTime || load + _line.HandlingTime <= _design.CycleTime + Tolerance)
                )
                    foreach (var others in Share(station, left & ~set, robots - 1))
                        yield return [new Worker(type, set, load), .. others];
        }
    }

    private double? Load(int set, string type)
    {
        var tasks = Members(set).Select(task => _design.Tasks[task]).ToList();
        if (tasks.Any(task => task.Times.Count > 0 && !task.Times.ContainsKey(type)))
            return null;
        if (_line.Variants.Count == 0)
            return On("");
        return _line.VariantRule == VariantRule.WeightedMean
            ? _line.Variants.Sum(variant => variant.Share * On(variant.Id))
                / _line.Variants.Sum(variant => variant.Share)
            : _line.Variants.Max(variant => On(variant.Id));

        double On(string variant) =>
            tasks.Sum(task =>
                task.Variants.GetValueOrDefault(variant) switch
                {
                    { } own when own.Times.TryGetValue(type, out var time) => time,
                    { HasTime: true } own => own.Time,
                    _ => task.HasTime ? task.Time : task.Times[type],
                }
            );
    }

    private int SetOf(IEnumerable<string> ids) =>
        ids.Sum(id => 1 << _design.Tasks.TakeWhile(task => task.Id != id).Count());

    private IEnumerable<int> Members(int set) =>
        Enumerable.Range(0, _before.Length).Where(task => (set >> task & 1) == 1);

    /// <summary>A robot, with its tasks as bits.</summary>
    internal sealed record Worker(int Type, int Tasks, double Load);
}
