using EventSourcedLines.Engine.Evaluating;
using Google.Protobuf.Collections;

namespace EventSourcedLines.Engine.RobotLine.Evaluating;

/// <summary>Adds the loads of a layout's stations and robots to its evaluation. Times are in ticks.</summary>
internal sealed class StationTimer
{
    // A layout may repeat a long task any number of times, and its load must not wrap round to a small one.
    private const long LongestLoad = long.MaxValue / 4;

    private readonly Evaluation _evaluation;
    private readonly Dictionary<string, LineTask> _tasks;
    private readonly HashSet<string> _types;
    private readonly string[] _variants;
    private readonly long[]? _weights;
    private readonly long _handling;

    public StationTimer(Design design, Evaluation evaluation)
    {
        var line = design.RobotSettings();
        _evaluation = evaluation;
        _tasks = design.Tasks.ToDictionary(task => task.Id);
        _types = [.. line.RobotTypes.Select(type => type.Id)];
        _variants = [.. line.Variants.Select(variant => variant.Id).DefaultIfEmpty("")];
        _weights = line.AveragesVariants() ? line.VariantWeights() : null;
        _handling = Ticks.FromSeconds(line.HandlingTime);
    }

    /// <summary>The loads of all robots so far, without handling.</summary>
    public double TotalWork { get; private set; }

    /// <summary>Adds the next station's figures, and returns its load.</summary>
    public long AddStation(Station station)
    {
        var figures = new StationFigures();
        _evaluation.Stations.Add(figures);
        var slowestByVariant = new long[_variants.Length];
        long slowest = 0;
        foreach (var robot in station.Robots)
        {
            var load = AddRobot(robot, figures, slowestByVariant);
            slowest = Math.Max(slowest, load);
            TotalWork += load;
        }
        Record(figures.VariantLoads, slowestByVariant, _handling);
        return _handling + slowest;
    }

    private long AddRobot(Robot robot, StationFigures station, long[] slowestByVariant)
    {
        var count = _variants.Length;
        var (times, loads) = (new long[robot.Tasks.Count * count], new long[count]);
        for (var turn = 0; turn < robot.Tasks.Count; turn++)
            ReadTimes(robot.Tasks[turn].Task, robot.Type, times.AsSpan(turn * count, count));

        var heaviest = 0;
        for (var variant = 0; variant < count; variant++)
        {
            for (var at = variant; at < times.Length; at += count)
                loads[variant] = Math.Min(loads[variant] + times[at], LongestLoad);
            slowestByVariant[variant] = Math.Max(slowestByVariant[variant], loads[variant]);
            if (loads[variant] > loads[heaviest])
                heaviest = variant;
        }

        var load = Deciding(loads);
        var figures = new RobotFigures { Load = Ticks.ToSeconds(load) };
        for (var at = 0; at < times.Length; at += count)
            figures.TaskTimes.Add(Ticks.ToSeconds(Deciding(times.AsSpan(at, count))));
        Record(figures.VariantLoads, loads, 0);
        station.Robots.Add(figures);
        return load;

        long Deciding(ReadOnlySpan<long> byVariant) =>
            _weights is null ? byVariant[heaviest] : Mean(byVariant, _weights);
    }

    private void ReadTimes(string id, string type, Span<long> byVariant)
    {
        if (!_tasks.TryGetValue(id, out var task))
            return;
        var canDo = true;
        for (var variant = 0; variant < byVariant.Length; variant++)
            if (task.SecondsOn(type, _variants[variant]) is { } seconds)
                byVariant[variant] = Ticks.FromSeconds(seconds);
            else
                canDo = false;
        // A type that the design lacks is reported once for the robot, not again for each of its tasks.
        if (!canDo && _types.Contains(type))
            _evaluation.AddViolation(
                "incapable_robot",
                $"Station {_evaluation.Stations.Count} gives task {id} to robot type {type}, which cannot do it.",
                _evaluation.Stations.Count,
                id
            );
    }

    // Rounded up, so that it is within a cycle exactly when the true mean is.
    private static long Mean(ReadOnlySpan<long> byVariant, long[] weights)
    {
        Int128 sum = 0;
        for (var variant = 0; variant < weights.Length; variant++)
            sum += (Int128)byVariant[variant] * weights[variant];
        var totalWeight = weights.Sum();
        return (long)((sum + totalWeight - 1) / totalWeight);
    }

    private void Record(MapField<string, double> secondsByVariant, long[] loads, long extra)
    {
        if (_variants is [""])
            return;
        for (var variant = 0; variant < loads.Length; variant++)
            secondsByVariant[_variants[variant]] = Ticks.ToSeconds(loads[variant] + extra);
    }
}
