using System.Runtime.InteropServices;
using EventSourcedLines.Engine.CellLine.Compiled;

namespace EventSourcedLines.Engine.CellLine.Exact;

/// <summary>
/// Remembers partial lines that cannot be completed. Any line that is no better off cannot be either.
/// </summary>
internal sealed class DeadEnds
{
    private readonly Dictionary<PartialLine, Entry?> _byProgress = new(PartialLine.ByProgress);

    public long Count { get; private set; }

    /// <param name="splits">The most tasks that a later station was allowed to leave unfinished.</param>
    public void Add(PartialLine line, int splits)
    {
        ref var first = ref CollectionsMarshal.GetValueRefOrAddDefault(_byProgress, line, out _);
        first = new Entry(line, splits, first);
        Count++;
    }

    /// <summary>The most splits with which the line is known to fail, or -1.</summary>
    public int FailsWith(PartialLine line)
    {
        var splits = -1;
        for (var entry = _byProgress.GetValueOrDefault(line); entry is not null; entry = entry.Next)
            if (entry.Splits > splits && IsAsWellOff(entry.Line, line))
                splits = entry.Splits;
        return splits;
    }

    private static bool IsAsWellOff(PartialLine line, PartialLine other)
    {
        // The same prices summed in another order may differ in their last digit.
        var isAsWellOff = line.Totals.IsWithin((1 + 1e-14) * other.Totals);
        for (var at = 0; isAsWellOff && at < line.Open.Length; at++)
            isAsWellOff = line.Open[at].Least <= other.Open[at].Least && line.Open[at].Most >= other.Open[at].Most;
        for (var type = 0; isAsWellOff && type < line.Surplus?.Length; type++)
            isAsWellOff = line.Surplus[type] <= (other.Surplus?[type] ?? 0);
        return isAsWellOff;
    }

    private sealed record Entry(PartialLine Line, int Splits, Entry? Next);
}
