using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace EventSourcedLines.Engine.BodyShop.Bounding.Fluid;

/// <summary>
/// A cost that goes with some spare capacity. The work left follows from that, and is quicker to compare.
/// </summary>
internal readonly record struct KnownCost(int[] Spare, Amounts Left, int StationsLeft, long Cost);

/// <summary>What is known of the cost to finish from one stage and gap. More spare capacity never costs more.</summary>
internal sealed class KnownCosts
{
    private readonly List<KnownCost> _atLeast = [];
    private readonly List<KnownCost> _atMost = [];

    /// <summary>
    /// A cost within the budget that is enough, a cost above it that is needed, or null when neither is known.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long? Find(Progress progress, int stationsLeft, long budget)
    {
        var left = progress.Left;
        var failures = CollectionsMarshal.AsSpan(_atLeast);
        for (var at = failures.Length - 1; at >= 0; at--)
        {
            ref var known = ref failures[at];
            if (
                known.Cost > budget
                && known.Left.Main <= left.Main
                && known.Left.Side <= left.Side
                && known.StationsLeft >= stationsLeft
                && Progress.Covers(known.Spare, progress.Usable)
            )
                return known.Cost;
        }
        foreach (var known in _atMost)
            if (
                known.Cost <= budget
                && known.StationsLeft <= stationsLeft
                && Progress.Covers(progress.Spare, known.Spare)
            )
                return known.Cost;
        return null;
    }

    public void AddNeeded(IEnumerable<KnownCost> knownCosts) => _atLeast.AddRange(knownCosts);

    public int Count => _atLeast.Count + _atMost.Count;

    public void AddEnough(Progress progress, int stationsLeft, long cost) =>
        _atMost.Add(new KnownCost(progress.Usable, progress.Left, stationsLeft, cost));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddNeeded(Progress progress, int stationsLeft, long cost)
    {
        _atLeast.RemoveAll(known =>
            known.Cost <= cost
            && known.Left.Main >= progress.Left.Main
            && known.StationsLeft <= stationsLeft
            && Progress.Covers(progress.Spare, known.Spare)
        );
        _atLeast.Add(new KnownCost(progress.Spare, progress.Left, stationsLeft, cost));
    }
}
