using EventSourcedLines.Engine.Primitives;

namespace EventSourcedLines.Engine.RobotLine.Rules.Compiled;

/// <summary>
/// The time of each task on each robot type, for each variant that must fit the cycle. A weighted mean counts as one
/// variant. Times are in the largest unit that keeps them all whole.
/// </summary>
internal sealed class TaskTimes
{
    public const long Cannot = -1;

    private readonly long[] _times;
    private readonly int _typeCount;
    private readonly long _handling;

    // One unit is _unit / _parts ticks.
    private readonly long _unit;
    private readonly long _parts;

    public TaskTimes(Design design, string[] types)
    {
        var line = design.RobotSettings();
        string[] variants = [.. line.Variants.Select(variant => variant.Id).DefaultIfEmpty("")];
        var weights = line.AveragesVariants() ? line.VariantWeights() : null;
        VariantCount = weights is null ? variants.Length : 1;
        _typeCount = types.Length;
        _handling = Ticks.FromSeconds(line.HandlingTime);
        _parts = weights?.Sum() ?? 1;
        _times = new long[design.Tasks.Count * _typeCount * VariantCount];

        for (var task = 0; task < design.Tasks.Count; task++)
        for (var type = 0; type < _typeCount; type++)
        {
            var times = _times.AsSpan((task * _typeCount + type) * VariantCount, VariantCount);
            for (var variant = 0; variant < variants.Length; variant++)
            {
                if (design.Tasks[task].SecondsOn(types[type], variants[variant]) is not { } seconds)
                {
                    times.Fill(Cannot);
                    break;
                }
                times[weights is null ? variant : 0] += Ticks.FromSeconds(seconds) * (weights?[variant] ?? 1);
            }
        }

        foreach (var time in _times)
            if (time > 0 && (_unit == 0 || time % _unit != 0))
                _unit = Divisors.GreatestCommon(_unit, time);
        _unit = Math.Max(1, _unit);
        for (var at = 0; at < _times.Length; at++)
            if (_times[at] > 0)
                _times[at] /= _unit;
        for (var task = 0; task < design.Tasks.Count; task++)
        {
            long longest = 0;
            foreach (var time in _times.AsSpan(task * _typeCount * VariantCount, _typeCount * VariantCount))
                longest = Math.Max(longest, time);
            LongestLoad += longest;
        }
    }

    public int VariantCount { get; }

    /// <summary>No robot's load can be longer.</summary>
    public long LongestLoad { get; }

    /// <summary>One time for each variant, or <see cref="Cannot"/> for each.</summary>
    public ReadOnlySpan<long> Of(int task, int type) =>
        _times.AsSpan((task * _typeCount + type) * VariantCount, VariantCount);

    public bool CanDo(int task, int type) => _times[(task * _typeCount + type) * VariantCount] != Cannot;

    /// <summary>The load of the heaviest variant, on a type that can do all these tasks.</summary>
    public long Load(int type, ReadOnlySpan<int> tasks)
    {
        long heaviest = 0;
        for (var variant = 0; variant < VariantCount; variant++)
        {
            long load = 0;
            foreach (var task in tasks)
                load += Of(task, type)[variant];
            heaviest = Math.Max(heaviest, load);
        }
        return heaviest;
    }

    /// <summary>The longest load that fits a cycle of these ticks; -1 when not even the handling fits.</summary>
    public long CapacityAt(long cycle) =>
        cycle < _handling ? -1 : (long)Int128.Min((Int128)(cycle - _handling) * _parts / _unit, LongestLoad);

    /// <summary>The shortest cycle, in ticks, that this load fits.</summary>
    public long CycleFor(long load) => _handling + (long)(((Int128)load * _unit + _parts - 1) / _parts);
}
