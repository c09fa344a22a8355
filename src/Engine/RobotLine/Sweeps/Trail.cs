using System.Runtime.CompilerServices;
using EventSourcedLines.Engine.Primitives;

namespace EventSourcedLines.Engine.RobotLine.Sweeps;

/// <summary>The load that led to each state of each layer, which is all that a finished layout needs of them.</summary>
internal sealed class Trail
{
    private readonly List<Step> _steps = [];
    private readonly List<int> _tasks = [];

    public long Bytes { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Record(LineEnd end, Layer parents, Layer children)
    {
        var parentOf = new int[children.Count];
        var starts = new int[children.Count + 1];
        _tasks.Clear();
        for (var place = 0; place < children.Count; place++)
        {
            var before = parents.OpenAt(parentOf[place] = children[place].Parent);
            var after = children.OpenAt(place);
            for (var word = 0; word < before.Length; word++)
            for (var bits = before[word] ^ after[word]; bits != 0; bits &= bits - 1)
                _tasks.Add(Bits.Lowest(word, bits));
            starts[place + 1] = _tasks.Count;
        }
        _steps.Add(new Step(end, parentOf, starts, [.. _tasks]));
        Bytes += (2L * children.Count + _tasks.Count) * sizeof(int);
    }

    /// <summary>The stations, front to back, of a state in the last layer and the load that finishes it.</summary>
    public int[][] Stations(int place, int[] lastLoad)
    {
        var stations = new LinkedList<int[]>([lastLoad]);
        for (var layer = _steps.Count - 1; layer >= 0; layer--)
        {
            var step = _steps[layer];
            var load = step.Tasks[step.Starts[place]..step.Starts[place + 1]];
            if (step.End == LineEnd.Front)
                stations.AddFirst(load);
            else
                stations.AddLast(load);
            place = step.Parents[place];
        }
        return [.. stations];
    }

    private sealed record Step(LineEnd End, int[] Parents, int[] Starts, int[] Tasks);
}
