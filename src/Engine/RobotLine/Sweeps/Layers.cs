using System.Runtime.CompilerServices;

namespace EventSourcedLines.Engine.RobotLine.Sweeps;

/// <summary>
/// What a sweep remembers: the layer that it branches on, the one that it builds, and the way to both.
/// </summary>
/// <param name="width">The states that a layer keeps; null keeps all, or gives up.</param>
internal sealed class Layers(int words, int stations, int? width, long bytes)
{
    private readonly int _mostStates = 2 * width ?? MostStates(words, bytes);
    private readonly int[] _filled = new int[2];
    private readonly Trail _trail = new();
    private readonly Ranking _parentRanking = new();
    private readonly Ranking _childRanking = new();
    private Layer _children = new(words);
    private int[]? _order;
    private int _turn;

    public Layer Parents { get; private set; } = new(words);

    /// <summary>The rank that a child has to beat.</summary>
    public double Cutoff { get; private set; } = double.PositiveInfinity;

    /// <summary>False once a state or a load has been dropped without proof.</summary>
    public bool IsExact { get; set; } = true;

    public bool HasParentLeft => _turn < Parents.Count;

    /// <summary>The empty stations of a parent.</summary>
    public int StationsLeft => stations - _filled[0] - _filled[1];

    public double Progress => (stations - StationsLeft + 1.0) / stations;

    /// <summary>How the sweep ends when a layer has no state.</summary>
    public SweepOutcome DeadEnd => IsExact ? SweepOutcome.Refuted : SweepOutcome.GaveUp;

    /// <summary>The widest beam that fits in this memory.</summary>
    public static int MostWidth(int tasks, int words, long bytes) =>
        (int)Math.Max(1, Math.Min(MostStates(words, bytes) / 2, bytes / 2 / (3L * sizeof(int) * tasks)));

    /// <summary>The stations from the next one at an end to the far end of the line.</summary>
    public int StationsAhead(LineEnd end) => stations - _filled[(int)end];

    public int NextParent() => _order is null ? _turn++ : _order[_turn++];

    /// <summary>Adds a child, and says false when memory is spent.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryAdd(in State child, ReadOnlySpan<ulong> open, ref long steps)
    {
        _children.Add(child, open);
        if (_children.Count < _mostStates)
            return true;
        Narrow(ref steps);
        return width is not null;
    }

    /// <summary>Makes the children the parents, and says false when memory is spent.</summary>
    /// <param name="end">Where the children have their new station.</param>
    public bool TryDescend(LineEnd end, ref long steps)
    {
        Narrow(ref steps);
        _trail.Record(end, Parents, _children);
        steps += 20 + _children.Count;
        _filled[(int)end]++;
        (Parents, _children) = (_children, Parents);
        _children.Clear();
        (_turn, Cutoff) = (0, double.PositiveInfinity);
        // The best parents go first in a beam, so that the cutoff soon spares most of the work on the others.
        _order = width is null ? null : _parentRanking.Sort(Parents).ToArray();
        return width is not null || Parents.Count == 0 || _trail.Bytes <= bytes / 2;
    }

    /// <summary>The stations, front to back, of a parent and the load that finishes it.</summary>
    public int[][] Finish(int parent, int[] lastLoad) => _trail.Stations(parent, lastLoad);

    // Half the memory is for the trail. Two layers share the rest with the arrays that they have outgrown.
    private static int MostStates(int words, long bytes) =>
        1 << (int)long.Log2(Math.Clamp(bytes / 8 / Layer.BytesPerState(words), 2, (1 << 28) / words));

    private void Narrow(ref long steps)
    {
        if (width is not { } kept || _children.Count <= kept)
            return;
        steps += 4L * _children.Count;
        Cutoff = _children.KeepBest(kept, _childRanking);
        IsExact = false;
    }
}
