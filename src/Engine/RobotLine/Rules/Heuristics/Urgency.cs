using EventSourcedLines.Engine.Primitives;
using EventSourcedLines.Engine.RobotLine.Rules.Bounding;
using EventSourcedLines.Engine.RobotLine.Rules.Solving;

namespace EventSourcedLines.Engine.RobotLine.Rules.Heuristics;

/// <summary>One random view of which groups should be placed first, and of what placing each is worth.</summary>
internal sealed class Urgency
{
    private const int Never = 1 << 29;

    private readonly int[] _dueAt;
    private readonly double[] _worth;
    private readonly double _haste;
    private readonly double _worthOfDeadline;

    public Urgency(RuleProblem problem, long capacity, bool fromBack, Random random)
    {
        var (line, work) = (problem.Line, problem.Line.Work);
        var count = line.Groups.Count;
        var hasDeadlines = line.AllowedStations.Any(allowed => allowed is not null);
        var latest = hasDeadlines ? StationWindows.Find(line, capacity, 2 * Never)?.Latest : null;
        _dueAt = [.. Enumerable.Range(0, count).Select(group => Math.Min(latest?[group] ?? Never, Never))];
        _haste = random.LogUniform(0.02, 5);
        _worthOfDeadline = 10.0 * (capacity + 1) * line.RobotsPerStation;

        // Long tasks, tasks with much behind them and tasks that avoid others are the hard ones to be left with.
        var behind = fromBack ? work.UpTo[0] : work.From[0];
        var (mostWork, mostBehind) = (Math.Max(1, work.Typical.Max()), Math.Max(1.0, behind.Max()));
        var (forLength, noise, bonus) = (
            random.NextDouble(),
            random.LogUniform(0.005, 0.2),
            random.LogUniform(0.005, 0.3)
        );
        var keys = new (int Due, double Ease, int Group)[count];
        _worth = new double[count];
        for (var group = 0; group < count; group++)
        {
            var avoided = line.ApartSetsOf[group].Sum(set => line.ApartSets[set].Length - 1L);
            var hardness =
                forLength * work.Typical[group] / mostWork
                + (1 - forLength) * behind[group] / mostBehind
                + 0.1 * Math.Min(avoided, 10);
            keys[group] = (_dueAt[group], noise * random.NextDouble() - hardness, group);
            _worth[group] = (work.Typical[group] + 1e-3 * work.MeanTime) * (1 + bonus * hardness);
        }
        Array.Sort(keys);
        GroupAt = Array.ConvertAll(keys, key => key.Group);
        RankOf = Orders.PlacesIn(GroupAt);
    }

    /// <summary>The groups from the most urgent to the least.</summary>
    public int[] GroupAt { get; }

    public int[] RankOf { get; }

    public double Worth(int group, int station) =>
        _dueAt[group] == Never ? _worth[group]
        : _dueAt[group] <= station ? _worth[group] + _worthOfDeadline
        : _worth[group] * (1 + _haste * (0.1 + 1.0 / (_dueAt[group] - station)));
}
