using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using EventSourcedLines.Engine.RobotLine.Plain.Exact;
using EventSourcedLines.Engine.RobotLine.Typed.Compiled;

namespace EventSourcedLines.Engine.RobotLine.Typed.Bounding;

/// <summary>
/// For each place in a station's forest of candidates and each amount of room, the most that the candidates from there
/// on can gain: a knapsack in which a task needs its parent. Times are rounded down to cells, which can only raise it.
/// </summary>
/// <param name="bytes">More candidates than fit in this get coarser cells.</param>
internal sealed class BestGains(TypedQuestion question, long bytes)
{
    private readonly int[] _roomAt = new int[question.Line.Count];
    private readonly int _finestShift = ShiftFor(question.Cycle, question.Cells);
    private int _shift;
    private int _stride;
    private float[] _rows = [];

    /// <summary>The least power of two that cuts a cycle into fewer cells than these.</summary>
    public static int ShiftFor(long cycle, long mostCells) => 64 - (int)long.LeadingZeroCount(cycle / mostCells);

    /// <summary>Minus infinity when the tasks that are due do not fit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float From(int place, long room) => _rows[(place + 1) * _stride + (int)(room >> _shift)];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(ReadOnlySpan<Candidate> candidates, float[] gains, ref long steps)
    {
        var cells = MakeRoom(candidates.Length + 2);
        _rows.AsSpan((candidates.Length + 1) * _stride, _stride).Clear();

        // A place is reached only with its forebears taken, so its row is needed only up to the room that they leave.
        for (var place = 0; place < candidates.Length; place++)
        {
            var parent = candidates[place].Parent;
            _roomAt[place] = parent < 0 ? cells : _roomAt[parent] - (int)(candidates[parent].Time >> _shift);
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

    // The first row is for passing over a task that is due, and the last for having no candidate left.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int MakeRoom(int rows)
    {
        _shift = _finestShift;
        while (question.Cycle >> _shift > 8 && (question.Cycle >> _shift) * rows * 2 * sizeof(float) > bytes)
            _shift++;
        var cells = (int)(question.Cycle >> _shift);
        var stride = (cells / Vector<float>.Count + 2) * Vector<float>.Count;
        if (_rows.Length < rows * stride)
            (_rows, _stride) = (new float[2 * rows * stride], 0);
        if (stride != _stride)
            Array.Fill(_rows, float.NegativeInfinity, 0, _stride = stride);
        return cells;
    }
}
