using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using EventSourcedLines.Engine.RobotLine.Plain;

namespace EventSourcedLines.Engine.RobotLine.Typed;

/// <summary>
/// For each place in a station's forest of candidates and each amount of room, the most that the candidates from there
/// on can gain: a knapsack in which a task needs its parent. Times are rounded down to cells, which can only raise it.
/// </summary>
internal sealed class BestGains
{
    private readonly int _shift;
    private readonly int _cells;
    private readonly int _stride;
    private readonly int[] _roomAt;
    private float[] _rows = [];

    public BestGains(int tasks, long cycle, int mostCells)
    {
        while (cycle >> _shift >= mostCells)
            _shift++;
        _cells = (int)(cycle >> _shift);
        _stride = (_cells / Vector<float>.Count + 2) * Vector<float>.Count;
        _roomAt = new int[tasks];
    }

    /// <summary>Minus infinity when the tasks that are due do not fit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float From(int place, long room) => _rows[(place + 1) * _stride + (int)(room >> _shift)];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(ReadOnlySpan<Candidate> candidates, float[] gains, ref long steps)
    {
        if (_rows.Length < (candidates.Length + 2) * _stride)
        {
            _rows = new float[(Math.Min(2 * candidates.Length, _roomAt.Length) + 2) * _stride];
            Array.Fill(_rows, float.NegativeInfinity, 0, _stride);
        }
        _rows.AsSpan((candidates.Length + 1) * _stride, _stride).Clear();

        // A place is reached only with its forebears taken, so its row is needed only up to the room that they leave.
        for (var place = 0; place < candidates.Length; place++)
        {
            var parent = candidates[place].Parent;
            _roomAt[place] = parent < 0 ? _cells : _roomAt[parent] - (int)(candidates[parent].Time >> _shift);
        }

        ref var rows = ref MemoryMarshal.GetArrayDataReference(_rows);
        long filled = 0;
        for (var place = candidates.Length - 1; place >= 0; place--)
        {
            ref readonly var candidate = ref candidates[place];
            ref var row = ref Unsafe.Add(ref rows, (place + 1) * _stride);
            ref var taken = ref Unsafe.Add(ref row, _stride);
            ref var passed = ref Unsafe.Add(ref rows, candidate.IsDue ? 0 : (candidate.End + 1) * _stride);
            var (size, most) = ((nuint)(candidate.Time >> _shift), (nuint)_roomAt[place]);
            var gain = new Vector<float>(gains[candidate.Task]);
            for (nuint room = 0; room < size; room += (nuint)Vector<float>.Count)
                Vector.LoadUnsafe(ref passed, room).StoreUnsafe(ref row, room);
            for (var room = size; room <= most; room += (nuint)Vector<float>.Count)
                Vector
                    .MaxNative(Vector.LoadUnsafe(ref passed, room), Vector.LoadUnsafe(ref taken, room - size) + gain)
                    .StoreUnsafe(ref row, room);
            filled += (long)most;
        }
        steps += candidates.Length + filled / 128;
    }
}
