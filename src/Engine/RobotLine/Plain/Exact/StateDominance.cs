using System.Runtime.CompilerServices;
using EventSourcedLines.Engine.Primitives;
using EventSourcedLines.Engine.RobotLine.Plain.Compiled;
using EventSourcedLines.Engine.RobotLine.Sweeps;

namespace EventSourcedLines.Engine.RobotLine.Plain.Exact;

/// <summary>Finds the states of a layer that another one makes needless, because it has less left to do.</summary>
internal sealed class StateDominance(int words)
{
    private const int SwapsPerTask = 2;

    private readonly ulong[] _other = new ulong[words];

    /// <summary>
    /// Looks for a state that has also done a ready task, or has done it in place of one that it is a rival of.
    /// </summary>
    /// <param name="open">The state's open tasks.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool IsOutdone(Layer layer, ulong hash, OpenTasks open, TaskRelations? relations, ref long steps)
    {
        if (layer.Count == 1)
            return false;
        var (ready, other) = (open.Ready, _other);
        open.All.CopyTo(other.AsSpan());
        for (var word = 0; word < ready.Length; word++)
        for (var bits = ready[word]; bits != 0; bits &= bits - 1)
        {
            var task = Bits.Lowest(word, bits);
            var without = hash ^ Bits.Hash(task);
            Bits.Remove(other, task);
            steps++;
            if (layer.Contains(without, other))
                return true;
            if (relations is not null && HasSwap(layer, without, open, relations.Lesser(task), task >> 6, ref steps))
                return true;
            Bits.Add(other, task);
        }
        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HasSwap(Layer layer, ulong hash, OpenTasks open, ReadOnlySpan<ulong> lesser, int from, ref long steps)
    {
        var tries = SwapsPerTask;
        for (var word = from; word < lesser.Length && tries > 0; word++)
        for (var bits = lesser[word] & ~open.All[word]; bits != 0 && tries > 0; bits &= bits - 1)
        {
            var task = Bits.Lowest(word, bits);
            (tries, steps) = (tries - 1, steps + 1);
            // A task that was placed from the other end may have open tasks before it, and cannot take the rival's
            // place.
            if (open.Waiting[task] > 1)
                continue;
            Bits.Add(_other, task);
            if (layer.Contains(hash ^ Bits.Hash(task), _other))
                return true;
            Bits.Remove(_other, task);
        }
        return false;
    }
}
