using System.Runtime.CompilerServices;

namespace EventSourcedLines.Engine.RobotLine.Sweeps;

/// <summary>Sorts the places of a layer from the best state to the worst, in buffers that it reuses.</summary>
internal sealed class Ranking
{
    private double[] _ranks = [];
    private int[] _places = [];

    /// <summary>The result holds until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Span<int> Sort(Layer layer)
    {
        if (_places.Length < layer.Count)
            (_ranks, _places) = (new double[2 * layer.Count], new int[2 * layer.Count]);
        for (var place = 0; place < layer.Count; place++)
            (_ranks[place], _places[place]) = (layer[place].Rank, place);
        Array.Sort(_ranks, _places, 0, layer.Count);
        return _places.AsSpan(0, layer.Count);
    }
}
