using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using EventSourcedLines.Engine.Primitives;

namespace EventSourcedLines.Engine.RobotLine.Plain.Bounding;

/// <summary>Several weighings side by side, one to a vector lane, so that one pass checks them all.</summary>
internal sealed class PackingBounds
{
    private readonly Vector<int>[] _weights;
    private readonly Vector<int>[] _capacities;
    private readonly int _vectors;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PackingBounds(IReadOnlyList<Weighing> weighings)
    {
        Weighings = weighings;
        _vectors = (weighings.Count - 1) / Vector<int>.Count + 1;
        _capacities = new Vector<int>[_vectors];
        _weights = new Vector<int>[weighings[0].Weights.Length * _vectors];

        var lanes = _vectors * Vector<int>.Count;
        var weights = Lanes(_weights);
        Lanes(_capacities).Fill(1);
        for (var lane = 0; lane < weighings.Count; lane++)
        {
            Lanes(_capacities)[lane] = weighings[lane].Capacity;
            var ofLane = weighings[lane].Weights;
            for (var task = 0; task < ofLane.Length; task++)
                weights[task * lanes + lane] = ofLane[task];
        }
    }

    public IReadOnlyList<Weighing> Weighings { get; }

    /// <summary>The weights of a set of tasks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Vector<int>[] Weigh(ReadOnlySpan<ulong> tasks)
    {
        var sums = new Vector<int>[_vectors];
        for (var word = 0; word < tasks.Length; word++)
        for (var bits = tasks[word]; bits != 0; bits &= bits - 1)
            Add(sums, Bits.Lowest(word, bits));
        return sums;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Vector<int>[] sums, int task)
    {
        var weights = _weights.AsSpan(task * sums.Length, sums.Length);
        for (var vector = 0; vector < sums.Length; vector++)
            sums[vector] += weights[vector];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Subtract(Vector<int>[] sums, int task)
    {
        var weights = _weights.AsSpan(task * sums.Length, sums.Length);
        for (var vector = 0; vector < sums.Length; vector++)
            sums[vector] -= weights[vector];
    }

    /// <summary>Whether tasks of these weights, less those of a load, might fit in this many stations.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Allow(Vector<int>[] sums, ReadOnlySpan<int> load, int stations)
    {
        for (var vector = 0; vector < sums.Length; vector++)
        {
            var left = sums[vector];
            foreach (var task in load)
                left -= _weights[task * sums.Length + vector];
            if (Vector.GreaterThanAny(left, _capacities[vector] * stations))
                return false;
        }
        return true;
    }

    public int LeastStations(Vector<int>[] sums)
    {
        var weights = Lanes(sums);
        var capacities = Lanes(_capacities);
        var least = 0;
        for (var lane = 0; lane < weights.Length; lane++)
            least = Math.Max(least, (weights[lane] + capacities[lane] - 1) / capacities[lane]);
        return least;
    }

    private static Span<int> Lanes(Vector<int>[] vectors) => MemoryMarshal.Cast<Vector<int>, int>(vectors.AsSpan());
}
