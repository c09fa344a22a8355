using System.Runtime.InteropServices;
using EventSourcedLines.Engine.Primitives;
using EventSourcedLines.Engine.RobotLine.Rules.Compiled;
using EventSourcedLines.Engine.RobotLine.Uncertain.Compiled;

namespace EventSourcedLines.Engine.RobotLine.Uncertain.Heuristics;

/// <summary>
/// Fills the next station of a simple line, robot by robot, each with the best of many loads in Hoffmann's manner.
/// Means and variances sift the loads, and the meter sees only those that would be the best so far. For one thread.
/// </summary>
internal sealed class HoffmannFiller(RiskGrid grid, RankedTask[] tasks, Deadline deadline, int triesPerRobot)
{
    private const int FirstCandidates = 48;
    private const int MostCandidates = 128;
    private const int MostScanned = 2000;
    private const int TriesPerMeasure = 30;
    private const int TriesPerStep = 32;

    private readonly RiskLine _line = grid.Line;
    private readonly RiskMeter _meter = grid.Meter;
    private readonly double _time = deadline.Ticks - grid.Line.Handling;
    private readonly int[] _candidates = new int[MostCandidates];
    private readonly double[] _keys = new double[FirstCandidates];
    private readonly List<int> _load = [];
    private readonly List<int> _added = [];
    private readonly List<int> _best = [];
    private readonly HashSet<int> _onOtherRobots = [];
    private BeamState _state = null!;
    private (double Share, double Most) _allowed;
    private double _bestMerit;
    private double _bestStrain;
    private double _leastMargin;
    private long _tries;
    private long _lastTry;

    public long Steps => _tries / TriesPerStep + _state.Done.Length / 8 + 1;

    /// <summary>The state with one more station, or null when no task fits.</summary>
    /// <param name="noise">How far the tasks stray from their order of urgency, from 0 to 1.</param>
    public BeamState? Fill(BeamState from, Random random, double noise)
    {
        (_state, _tries) = (from.Copy(), 0);
        _onOtherRobots.Clear();
        var robots = new List<RobotLoad>();
        var strain = _line.Scope == RiskScope.Line ? from.Strain : 0;
        while (robots.Count < _line.Rules.RobotsPerStation && _state.TasksLeft > 0)
        {
            _allowed = Allowance(
                deadline.Budget - strain,
                _line.Rules.RobotsPerStation - robots.Count,
                1 + noise * random.NextDouble()
            );
            if (!FillRobot(random, noise))
                break;
            robots.Add(new RobotLoad(0, [.. _load]));
            strain += _line.Scope == RiskScope.Robot ? 0 : _bestStrain;
        }
        (_state.Stations, _state.Strain) = (new StationChain([.. robots], from.Stations), strain);
        return robots.Count > 0 ? _state : null;
    }

    // The robots that share a limit each get a share of what is left of it, above what their tasks need alone.
    private (double Share, double Most) Allowance(double left, int robotsLeftInStation, double greed) =>
        _line.Scope switch
        {
            RiskScope.Robot => (left, left),
            RiskScope.Station => (greed * left / robotsLeftInStation, left),
            _ => (
                Math.Max(0, left - _state.OwnStrainLeft) / Math.Max(1.05, _state.TimeLeft / Math.Max(1, _time) / greed),
                left
            ),
        };

    private bool FillRobot(Random random, double noise)
    {
        _load.Clear();
        var (sums, taken) = (default(Sums), new List<int>());
        (_bestMerit, _bestStrain) = (0, 0);
        _leastMargin = _line.Limit > 0 ? -Math.Sqrt(_line.Limit / (1 - _line.Limit)) : double.PositiveInfinity;
        // One search sees only so many candidates, so it is repeated from what it has taken.
        do
        {
            _best.Clear();
            _lastTry = _tries + (RoomFor(sums) > MostCandidates ? 0 : triesPerRobot);
            Extend(0, GatherCandidates(sums, random, noise), sums);
            foreach (var rank in _best)
                sums = Take(rank, sums);
            taken.AddRange(_best);
        } while (_best.Count > 0);

        if (_line.Rules.KeepsRelatedOnOneRobot)
            _onOtherRobots.UnionWith(taken);
        return _load.Count > 0;
    }

    // About how many more tasks the robot can take.
    private double RoomFor(Sums sums) => (_time - sums.Mean) * _state.TasksLeft / Math.Max(1, _state.TimeLeft);

    private int GatherCandidates(Sums sums, Random random, double noise)
    {
        var (count, scanned) = (0, 0);
        for (var word = 0; word < _state.Ready.Length && count < FirstCandidates && scanned < MostScanned; word++)
        for (var bits = _state.Ready[word]; bits != 0 && count < FirstCandidates; bits &= bits - 1, scanned++)
        {
            var rank = Bits.Lowest(word, bits);
            if (!MayFit(sums.With(tasks[rank])) || (_onOtherRobots.Count > 0 && !IsReady(rank)))
                continue;
            _keys[count] = (count + 1) * (1 - noise * random.NextDouble());
            _candidates[count++] = rank;
        }
        _tries += scanned + count;
        _keys.AsSpan(0, count).Sort(_candidates.AsSpan(0, count));
        return count;
    }

    // The first dive always ends, however few tries are left.
    private void Extend(int first, int count, Sums sums)
    {
        for (var index = first; index < count; index++)
        {
            _tries++;
            ref readonly var task = ref tasks[_candidates[index]];
            var grown = sums.With(task);
            if (!MayFit(grown))
                continue;

            _load.Add(task.Number);
            _added.Add(_candidates[index]);
            var goesOn = grown.Merit <= _bestMerit || KeepIfFits(grown);
            if (goesOn)
            {
                Bits.Flip(_state.Done, _candidates[index]);
                var more = count;
                foreach (var successor in task.After)
                    if (more < MostCandidates && IsReady(successor))
                        _candidates[more++] = successor;
                _tries += 2 + task.After.Length;
                Extend(index + 1, more, grown);
                Bits.Flip(_state.Done, _candidates[index]);
            }
            _load.RemoveAt(_load.Count - 1);
            _added.RemoveAt(_added.Count - 1);
            if (goesOn && _tries > _lastTry)
                return;
        }
    }

    private bool MayFit(Sums sums) =>
        sums.Most <= _time || _time - sums.Mean >= _leastMargin * Math.Sqrt(sums.Variance);

    private bool KeepIfFits(Sums sums)
    {
        _tries += TriesPerMeasure + _load.Count;
        var strain = _meter.Strain(0, CollectionsMarshal.AsSpan(_load), deadline);
        if (strain > Math.Min(_allowed.Most, _allowed.Share + sums.OwnStrain))
        {
            // Loads that leave clearly fewer deviations to spare are no longer worth measuring.
            if (sums.Variance > 0 && _load.Count > 1)
                _leastMargin = Math.Max(_leastMargin, (_time - sums.Mean) / Math.Sqrt(sums.Variance) - 0.15);
            return false;
        }
        (_bestMerit, _bestStrain) = (sums.Merit, strain);
        _best.Clear();
        _best.AddRange(_added);
        return true;
    }

    private bool IsReady(int rank)
    {
        foreach (var predecessor in tasks[rank].Before)
            if (
                !Bits.Has(_state.Done, predecessor)
                || (_onOtherRobots.Count > 0 && _onOtherRobots.Contains(predecessor))
            )
                return false;
        return true;
    }

    private Sums Take(int rank, Sums sums)
    {
        ref readonly var task = ref tasks[rank];
        _load.Add(task.Number);
        Bits.Flip(_state.Done, rank);
        Bits.Flip(_state.Ready, rank);
        foreach (var successor in task.After)
            if (Array.TrueForAll(tasks[successor].Before, predecessor => Bits.Has(_state.Done, predecessor)))
                Bits.Flip(_state.Ready, successor);
        _state.TasksLeft--;
        _state.TimeLeft -= task.Mean;
        _state.OwnStrainLeft -= task.OwnStrain;
        _state.Merit += task.Merit;
        _state.Signature ^= task.Signature;
        return sums.With(task);
    }

    private readonly record struct Sums(double Mean, double Variance, double Most, double Merit, double OwnStrain)
    {
        public Sums With(in RankedTask task) =>
            new(
                Mean + task.Mean,
                Variance + task.Variance,
                Most + task.Most,
                Merit + task.Merit,
                OwnStrain + task.OwnStrain
            );
    }
}
