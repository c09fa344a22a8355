using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace EventSourcedLines.Engine.RobotLine.Plain.Bounding;

/// <summary>The greatest weight that fits in each amount of room, for items that are added one at a time.</summary>
internal sealed class PatternKnapsack(int capacity)
{
    private readonly int _stride = capacity + 1 + Vector<int>.Count;
    private readonly List<(int Size, int Label)> _items = [];
    private int[] _rows = new int[capacity + 1 + Vector<int>.Count];

    /// <summary>The work of adding one item.</summary>
    public int StepsPerItem => 2 + capacity / 200;

    public void Clear() => _items.Clear();

    public int Best(int room) => _rows[_items.Count * _stride + room];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int size, int weight, int label)
    {
        if (_rows.Length < (_items.Count + 2) * _stride)
            Array.Resize(ref _rows, 2 * _rows.Length);
        var without = _rows.AsSpan(_items.Count * _stride, _stride);
        var with = _rows.AsSpan((_items.Count + 1) * _stride, _stride);
        _items.Add((size, label));

        without[..size].CopyTo(with);
        ref var source = ref MemoryMarshal.GetReference(without);
        ref var target = ref MemoryMarshal.GetReference(with);
        var gain = new Vector<int>(weight);
        for (var room = (nuint)size; room <= (nuint)capacity; room += (nuint)Vector<int>.Count)
            Vector
                .Max(Vector.LoadUnsafe(ref source, room), Vector.LoadUnsafe(ref source, room - (nuint)size) + gain)
                .StoreUnsafe(ref target, room);
    }

    /// <summary>Adds the labels of the items that make <see cref="Best"/> to a list.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Choose(int room, List<int> labels)
    {
        for (var item = _items.Count - 1; item >= 0; item--)
        {
            if (_rows[(item + 1) * _stride + room] == _rows[item * _stride + room])
                continue;
            labels.Add(_items[item].Label);
            room -= _items[item].Size;
        }
    }
}
