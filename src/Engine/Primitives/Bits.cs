using System.Numerics;
using System.Runtime.CompilerServices;

namespace EventSourcedLines.Engine.Primitives;

/// <summary>Sets of tasks, one bit a task.</summary>
internal static class Bits
{
    public static int WordsFor(int count) => (count + 63) >> 6;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Has(ReadOnlySpan<ulong> set, int task) => (set[task >> 6] >> task & 1) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(Span<ulong> set, int task) => set[task >> 6] |= 1UL << task;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Remove(Span<ulong> set, int task) => set[task >> 6] &= ~(1UL << task);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Flip(Span<ulong> set, int task) => set[task >> 6] ^= 1UL << task;

    /// <summary>The task that the lowest bit of a word stands for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Lowest(int word, ulong bits) => (word << 6) + BitOperations.TrailingZeroCount(bits);

    /// <summary>A set's hash is the exclusive or of these, so it follows a change in a few steps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Hash(int task)
    {
        var mixed = (ulong)(task + 1L) * 0x9E3779B97F4A7C15;
        mixed = (mixed ^ mixed >> 30) * 0xBF58476D1CE4E5B9;
        return mixed ^ mixed >> 27;
    }

    /// <summary>The first member at or after a task, or -1.</summary>
    public static int Next(ReadOnlySpan<ulong> set, int from)
    {
        var word = from >> 6;
        if (word >= set.Length)
            return -1;
        var bits = set[word] >> from << from;
        if (bits != 0)
            return Lowest(word, bits);
        var empty = set[++word..].IndexOfAnyExcept(0UL);
        return empty < 0 ? -1 : Lowest(word + empty, set[word + empty]);
    }

    /// <summary>The set of the first <paramref name="count"/> tasks.</summary>
    public static ulong[] First(int count, int words)
    {
        var set = new ulong[words];
        for (var word = 0; word < count >> 6; word++)
            set[word] = ulong.MaxValue;
        if ((count & 63) != 0)
            set[count >> 6] = (1UL << count) - 1;
        return set;
    }
}
