using System.Numerics;
using System.Runtime.CompilerServices;
using EventSourcedLines.Engine.RobotLine.Typed.Compiled;

namespace EventSourcedLines.Engine.RobotLine.Typed.Bounding;

/// <summary>
/// The dearest load of one robot, under part of the precedence. The tasks are laid out in chains, and a station can
/// hold only one unbroken stretch of each. Times are rounded down to cells, so no real load is dearer.
/// </summary>
internal sealed class ChainKnapsack
{
    private readonly TypedLine _line;
    private readonly Chains _chains;
    private readonly long _cycle;
    private readonly int _shift;
    private readonly int _cells;
    private readonly int _stride;

    // For each place, the best from there on: while its chain is untouched, and when the task before it was taken.
    private readonly float[] _untouched;
    private readonly float[] _continued;

    public ChainKnapsack(TypedLine line, Chains chains, long cycle, int mostCells)
    {
        (_line, _chains, _cycle) = (line, chains, cycle);
        _shift = BestGains.ShiftFor(cycle, mostCells);
        _cells = (int)(cycle >> _shift);
        _stride = (_cells / Vector<float>.Count + 2) * Vector<float>.Count;
        (_untouched, _continued) = (new float[(line.Count + 1) * _stride], new float[(line.Count + 1) * _stride]);
    }

    /// <summary>The work of one <see cref="Fill"/>.</summary>
    public static long Steps(int tasks, long cells) => tasks * (40 + cells) / 160;

    public static long Bytes(int tasks, long cells) =>
        2 * sizeof(float) * (tasks + 1L) * (cells + 2 * Vector<float>.Count);

    /// <summary>The most that a load of this type can cost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float Fill(int type, float[] prices)
    {
        var (times, chains) = (_line.Times[type], _chains);
        for (var place = _line.Count - 1; place >= 0; place--)
        {
            ref var untouched = ref _untouched[place * _stride];
            ref var continued = ref _continued[place * _stride];
            ref var passed = ref Unsafe.Add(ref untouched, _stride);
            ref var nextChain = ref _untouched[chains.Ends[place] * _stride];
            ref var taken = ref chains.Ends[place] == place + 1
                ? ref nextChain
                : ref Unsafe.Add(ref continued, _stride);
            var task = chains.Tasks[place];
            var size = (nuint)(times[task] > _cycle ? _cells + 1 : times[task] >> _shift);
            var price = new Vector<float>(prices[task]);
            for (nuint room = 0; room < size; room += (nuint)Vector<float>.Count)
            {
                Vector.LoadUnsafe(ref passed, room).StoreUnsafe(ref untouched, room);
                Vector.LoadUnsafe(ref nextChain, room).StoreUnsafe(ref continued, room);
            }
            for (var room = size; room <= (nuint)_cells; room += (nuint)Vector<float>.Count)
            {
                var with = Vector.LoadUnsafe(ref taken, room - size) + price;
                Vector.MaxNative(with, Vector.LoadUnsafe(ref passed, room)).StoreUnsafe(ref untouched, room);
                Vector.MaxNative(with, Vector.LoadUnsafe(ref nextChain, room)).StoreUnsafe(ref continued, room);
            }
        }
        return _untouched[_cells];
    }

    /// <summary>Lists the tasks of the load that was last found.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Choose(int type, List<int> tasks)
    {
        tasks.Clear();
        var chains = _chains;
        for (var (place, room, isInside) = (0, _cells, false); place < _line.Count; )
        {
            var without = isInside ? chains.Ends[place] : place + 1;
            if ((isInside ? _continued : _untouched)[place * _stride + room] == _untouched[without * _stride + room])
            {
                (place, isInside) = (without, false);
                continue;
            }
            tasks.Add(chains.Tasks[place]);
            room -= (int)(_line.Times[type][chains.Tasks[place]] >> _shift);
            isInside = chains.Ends[place] != ++place;
        }
    }
}
