using EventSourcedLines.Engine.Primitives;
using EventSourcedLines.Engine.RobotLine.Rules.Compiled;
using EventSourcedLines.Engine.RobotLine.Rules.Solving;

namespace EventSourcedLines.Engine.RobotLine.Rules.Heuristics;

/// <summary>
/// Builds one plan station by station, keeping the best of several random fills of each. Where the rules leave no way
/// on, it breaks one, and its plan is then only a start for repair.
/// </summary>
internal sealed class LineBuilder
{
    private const int MostCandidates = 48;
    private const int TriesBeforeForcing = 16;

    private readonly RuleProblem _problem;
    private readonly RuleLine _line;
    private readonly Random _random;
    private readonly long _capacity;
    private readonly bool _fromBack;
    private readonly int[][] _after;
    private readonly int[] _waitingFor;
    private readonly int[] _supplyLeft;
    private readonly Urgency _urgency;
    private readonly Scarcity _scarcity;
    private readonly StationFill _fill;

    // These three hold ranks of urgency.
    private readonly SortedSet<int> _ready = [];
    private readonly PriorityQueue<int, int> _notYetAllowed = new();
    private readonly List<int> _open = [];

    private readonly List<int> _taken = [];
    private readonly List<RobotLoad[]> _stations = [];
    private double _workLeft;
    private double _strainLeft;
    private long _steps;

    public LineBuilder(RuleProblem problem, long capacity, Random random)
    {
        (_problem, _line, _capacity, _random) = (problem, problem.Line, capacity, random);
        // Stations have numbers only from the front.
        _fromBack = problem.FixedStations == 0 && random.Next(2) == 0;
        _after = _fromBack ? _line.Groups.Predecessors : _line.Groups.Successors;
        _waitingFor = Array.ConvertAll(_fromBack ? _line.Groups.Successors : _line.Groups.Predecessors, before =>
            before.Length
        );
        _supplyLeft = [.. _line.Supply];
        _urgency = new Urgency(problem, capacity, _fromBack, random);
        _scarcity = new Scarcity(_line, _supplyLeft, capacity);
        _fill = new StationFill(problem, capacity, _supplyLeft);
        _workLeft = _line.Work.Typical.Sum();
        _strainLeft = problem.Strain?.Most ?? 0;
        for (var group = 0; group < _waitingFor.Length; group++)
            if (_waitingFor[group] == 0)
                _ready.Add(_urgency.RankOf[group]);
    }

    /// <param name="tries">Fills to compare for each station.</param>
    /// <param name="spend">Counts work, and says whether to go on. Without leave there is no plan.</param>
    public Plan? Build(int tries, Func<long, bool> spend)
    {
        while (_ready.Count + _notYetAllowed.Count > 0)
        {
            var candidates = Candidates();
            if (candidates.Count == 0)
            {
                _stations.Add([]);
                continue;
            }
            if (BestFill(candidates, tries, spend) is not { } best)
                return null;
            Close(best.Groups.Length > 0 ? best : Forced(_urgency.GroupAt[candidates[0]]));
        }
        if (_fromBack)
            _stations.Reverse();
        return new Plan([.. _stations]);
    }

    private List<int> Candidates()
    {
        var station = _stations.Count;
        while (_notYetAllowed.TryPeek(out _, out var from) && from <= station)
            _ready.Add(_notYetAllowed.Dequeue());

        var (candidates, early) = (new List<int>(), new List<int>());
        var wanted = MostCandidates * Math.Max(1, _line.RobotsPerStation / 2);
        // A station of many short tasks needs more candidates to be filled.
        var workWanted = 3.0 * _capacity * _line.RobotsPerStation;
        foreach (var rank in _ready)
        {
            var group = _urgency.GroupAt[rank];
            if (!IsDueOrAllowed(group, station))
            {
                early.Add(rank);
                continue;
            }
            candidates.Add(rank);
            if ((workWanted -= _line.Work.Typical[group]) < 0 && candidates.Count >= wanted)
                break;
        }
        foreach (var rank in early)
        {
            _ready.Remove(rank);
            _notYetAllowed.Enqueue(rank, _line.NextAllowed(_urgency.GroupAt[rank], station));
        }
        return candidates;
    }

    // A group that has missed its last station goes wherever it fits.
    private bool IsDueOrAllowed(int group, int station) =>
        _line.NextAllowed(group, station) is var next && (next == station || next == int.MaxValue);

    private Filled? BestFill(List<int> candidates, int tries, Func<long, bool> spend)
    {
        var (best, bestMerit) = (new Filled([], [], 0), double.MinValue);
        if (_problem.Strain is { Scope: StrainScope.Line })
            _fill.StrainAllowed =
                _strainLeft
                / Math.Max(1, _random.LogUniform(0.7, 1.5) * _workLeft / (_capacity + 1) / _line.RobotsPerStation);
        for (var attempt = 0; attempt < tries || (best.Groups.Length == 0 && attempt < TriesBeforeForcing); attempt++)
        {
            Wish(attempt, best.Robots);
            var merit = Fill(candidates, disorder: attempt == 0 ? 0 : _random.NextDouble());
            if (_problem.Objective == Objective.Cost)
                merit /= _fill.Price + 1e-3 * _problem.PriceStep;
            if (_taken.Count > 0 && merit > bestMerit)
                (best, bestMerit) = (new Filled(_fill.Robots(), [.. _taken], _fill.Strain), merit);

            _fill.Clear();
            foreach (var group in _taken)
            foreach (var next in _after[group])
                _waitingFor[next]++;
            if (_steps > 2000 && !Report(spend))
                return null;
        }
        return best;
    }

    private bool Report(Func<long, bool> spend)
    {
        (var steps, _steps) = (_steps, 0);
        return spend(steps / 4);
    }

    private void Wish(int attempt, RobotLoad[] bestSoFar)
    {
        var robots = _line.RobotsPerStation;
        if (_problem.Objective == Objective.Cost && attempt > 0 && _random.Next(3) == 0)
            robots = 1 + _random.Next(robots);
        _fill.Spreads = robots > 1 && _random.Next(2) == 0;
        _fill.Wishes.Clear();
        for (var robot = 0; robot < robots; robot++)
            _fill.Wishes.Add(
                attempt == 0 ? StationFill.FastestType
                : attempt <= _line.TypeCount && robot == 0 ? (attempt + _stations.Count) % _line.TypeCount
                : robot < bestSoFar.Length && _random.Next(2) == 0 ? bestSoFar[robot].Type
                : _random.Next(_line.TypeCount)
            );
    }

    private double Fill(List<int> candidates, double disorder)
    {
        // From the least urgent to the most, so that most picks are near the cheap end of the list.
        _open.Clear();
        for (var at = candidates.Count - 1; at >= 0; at--)
            _open.Add(~candidates[at]);
        _taken.Clear();
        double merit = 0;
        var rivals = _line.TypeCount > 1 ? (int)_random.LogUniform(1, 24) : 1;
        while (_open.Count > 0)
        {
            var at = Choose(disorder, rivals);
            var group = _urgency.GroupAt[~_open[at]];
            _open.RemoveAt(at);
            if (!_fill.TryAdd(group))
                continue;
            _taken.Add(group);
            merit += _urgency.Worth(group, _stations.Count) + _scarcity.Slowdown[group];
            foreach (var next in _after[group])
                if (--_waitingFor[next] == 0 && IsDueOrAllowed(next, _stations.Count))
                    _open.Insert(~_open.BinarySearch(~_urgency.RankOf[next]), ~_urgency.RankOf[next]);
        }
        return merit - _scarcity.LossAfter(_fill.Types, _taken);
    }

    // Of a few open groups, drawn with a lean to the urgent, the one that suits the robot being filled best.
    private int Choose(double disorder, int rivals)
    {
        var (chosen, bestFit) = (0, double.MinValue);
        var type = _fill.Types is [.., var last] ? last : _fill.Wishes[0];
        for (var rival = Math.Min(rivals, 2 * _open.Count - 1); rival > 0; rival--)
        {
            _steps++;
            var draw = _random.NextDouble();
            var at =
                _open.Count
                - 1
                - (int)(Math.Min(_open.Count, 4 * MostCandidates) * draw * (rival == 1 ? disorder * draw : 1));
            if (rivals == 1 || type == StationFill.FastestType)
                return at;
            var group = _urgency.GroupAt[~_open[at]];
            var time = _line.Bundles.Longest(_line.Bundles.OfGroup[group][0], type);
            if (
                (_line.Work.Typical[group] + _scarcity.Slowdown[group] + 0.5) / (time + 0.5) is var fit
                && fit > bestFit
            )
                (chosen, bestFit) = (at, fit);
        }
        return chosen;
    }

    private Filled Forced(int group)
    {
        _line.Supply.CopyTo(_supplyLeft, 0);
        var robots = _line
            .Bundles.OfGroup[group]
            .GroupBy(bundle => bundle % _line.RobotsPerStation)
            .Select(bundles => new RobotLoad(
                _line.Bundles.FastestType(bundles.First()),
                _line.Bundles.TasksOf(bundles)
            ));
        return new Filled([.. robots], [group], 0);
    }

    private void Close(Filled station)
    {
        _stations.Add(station.Robots);
        _strainLeft -= station.Strain;
        foreach (var robot in station.Robots)
            _supplyLeft[robot.Type]--;
        _steps += _scarcity.Close(station.Robots, station.Groups);
        foreach (var group in station.Groups)
        {
            _ready.Remove(_urgency.RankOf[group]);
            _workLeft -= _line.Work.Typical[group];
            foreach (var next in _after[group])
                if (--_waitingFor[next] == 0)
                    _ready.Add(_urgency.RankOf[next]);
        }
    }

    private sealed record Filled(RobotLoad[] Robots, int[] Groups, double Strain);
}
