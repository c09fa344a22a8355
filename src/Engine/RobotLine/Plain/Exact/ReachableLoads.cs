using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using EventSourcedLines.Engine.RobotLine.Plain.Compiled;

namespace EventSourcedLines.Engine.RobotLine.Plain.Exact;

/// <summary>
/// For each place in a station's list of candidates, the sums of time that the candidates from there on can make, one
/// bit a sum. With a long cycle a bit stands for a range of sums, and is set whenever one of them might be made.
/// </summary>
internal sealed class ReachableLoads
{
    private const int MostWords = 512;

    private readonly int _shift;
    private readonly int _stride;
    private ulong[] _rows = [];

    public ReachableLoads(PlainLine line, long cycle, long bytes)
    {
        var mostWords = Math.Clamp(bytes / (4L * sizeof(ulong) * line.Count), 1, MostWords);
        while (cycle >> _shift >= mostWords * 64)
            _shift++;
        Words = ((int)(cycle >> _shift >> 6) / Vector<ulong>.Count + 1) * Vector<ulong>.Count;
        // Zeros before each row let a shift read past the row's start.
        _stride = 2 * Words + Vector<ulong>.Count;
    }

    public int Words { get; }

    /// <summary>Starts a table for this many candidates. After the last of them, only nothing can be added.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Start(int count)
    {
        if (_rows.Length < (count + 1) * _stride)
            _rows = new ulong[(count + count / 2 + 1) * _stride];
        _rows.AsSpan(RowAt(count), Words).Clear();
        _rows[RowAt(count)] = 1;
    }

    /// <summary>
    /// Fills a row from later ones: the candidate is taken, or passed over to a later place (-1: never).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(int place, long time, int placeIfPassed)
    {
        var cells = (int)(time >> _shift);
        Combine(place, cells, placeIfPassed);
        if ((long)cells << _shift != time)
            Combine(place, cells + 1, place);
    }

    /// <summary>
    /// The least of this room that the candidates from a place on might leave, or more than the limit.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long LeastIdle(int place, long room, long limit)
    {
        ref var row = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_rows), RowAt(place));
        var cell = (int)(room >> _shift);
        var word = cell >> 6;
        var bits = Unsafe.Add(ref row, word) & ulong.MaxValue >> ~cell;
        for (var lowest = Math.Max(0, room - limit) >> _shift >> 6; bits == 0; bits = Unsafe.Add(ref row, word))
            if (--word < lowest)
                return long.MaxValue;
        var fullest = (word << 6) + BitOperations.Log2(bits);
        return Math.Max(0, room + 1 - (fullest + 1L << _shift));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Combine(int place, int cells, int placeIfPassed)
    {
        ref var rows = ref MemoryMarshal.GetArrayDataReference(_rows);
        ref var target = ref Unsafe.Add(ref rows, RowAt(place));
        ref var taken = ref Unsafe.Add(ref rows, RowAt(place + 1) - (cells >> 6));
        ref var carried = ref Unsafe.Subtract(ref taken, 1);
        ref var passed = ref Unsafe.Add(ref rows, placeIfPassed < 0 ? 0 : RowAt(placeIfPassed));
        var bits = cells & 63;
        for (nuint word = 0; word < (nuint)Words; word += (nuint)Vector<ulong>.Count)
        {
            var sums =
                Vector.LoadUnsafe(ref taken, word) << bits | Vector.LoadUnsafe(ref carried, word) >>> 1 >>> 63 - bits;
            (sums | Vector.LoadUnsafe(ref passed, word)).StoreUnsafe(ref target, word);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int RowAt(int place) => (place + 1) * _stride - Words;
}
