using System.Numerics;
using System.Runtime.CompilerServices;

namespace EventSourcedLines.Engine.RobotLine.Sweeps;

/// <summary>A partial layout, apart from its open tasks.</summary>
/// <param name="Hash">Of the open tasks.</param>
/// <param name="Idle">The idle time of its stations.</param>
/// <param name="Rank">Its idle time less the merit of its tasks; lower is more promising.</param>
/// <param name="Parent">The partial layout with one station less, by its place in the layer before.</param>
internal readonly record struct State(ulong Hash, long Idle, double Rank, int Parent);

/// <summary>The partial layouts with one number of stations. It remembers each set of open tasks once.</summary>
internal sealed class Layer(int words)
{
    private const int FirstCapacity = 4;

    private State[] _states = new State[FirstCapacity];
    private ulong[] _open = new ulong[FirstCapacity * words];

    // Open addressing. A slot holds the top of the hash beside the place, so a miss seldom touches the states.
    private ulong[] _slots = new ulong[2 * FirstCapacity];
    private int _mask = 2 * FirstCapacity - 1;

    public int Count { get; private set; }

    public ref readonly State this[int place] => ref _states[place];

    public static long BytesPerState(int words) => Unsafe.SizeOf<State>() + (words + 2L) * sizeof(ulong);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<ulong> OpenAt(int place) => _open.AsSpan(place * words, words);

    public void Clear()
    {
        Count = 0;
        Array.Clear(_slots, 0, _mask + 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Contains(ulong hash, ReadOnlySpan<ulong> open) => _slots[SlotOf(hash, open)] != 0;

    /// <summary>Adds a state unless its open tasks are here already.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(in State state, ReadOnlySpan<ulong> open)
    {
        if (Contains(state.Hash, open))
            return;
        if (Count == _states.Length)
            Grow();
        _states[Count] = state;
        open.CopyTo(_open.AsSpan(Count * words));
        Index(Count++);
    }

    /// <summary>Drops all but the best states, and returns the rank that a further one has to beat.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double KeepBest(int width, Ranking ranking)
    {
        var order = ranking.Sort(this);
        var cutoff = _states[order[width - 1]].Rank;
        var kept = order[..width];
        kept.Sort();
        Clear();
        foreach (var place in kept)
        {
            _states[Count] = _states[place];
            OpenAt(place).CopyTo(_open.AsSpan(Count * words));
            Index(Count++);
        }
        return cutoff;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SlotOf(ulong hash, ReadOnlySpan<ulong> open)
    {
        for (var slot = (int)hash & _mask; ; slot = slot + 1 & _mask)
        {
            var entry = _slots[slot];
            if (entry == 0 || ((entry ^ hash) >> 32 == 0 && OpenAt((int)entry - 1).SequenceEqual(open)))
                return slot;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Index(int place)
    {
        var hash = _states[place].Hash;
        var slot = (int)hash & _mask;
        while (_slots[slot] != 0)
            slot = slot + 1 & _mask;
        _slots[slot] = hash >> 32 << 32 | (uint)(place + 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Grow()
    {
        Array.Resize(ref _states, 2 * Count);
        Array.Resize(ref _open, 2 * Count * words);
        _slots = new ulong[BitOperations.RoundUpToPowerOf2((uint)(4 * Count))];
        _mask = _slots.Length - 1;
        for (var place = 0; place < Count; place++)
            Index(place);
    }
}
