using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using EventSourcedLines.Engine.Primitives;
using EventSourcedLines.Engine.RobotLine.Plain.Compiled;

namespace EventSourcedLines.Engine.RobotLine.Plain.Bounding;

/// <summary>
/// The linear program for packing tasks into stations without precedence (Gilmore and Gomory 1961). Its prices make the
/// best weighing there is for those tasks, and mostly a good one for similar sets.
/// </summary>
internal sealed class PackingProgram
{
    private const int MostCells = 2048;

    private readonly int _capacity;
    private readonly int _scale;
    private readonly int[] _sizeOf;
    private readonly PatternKnapsack _knapsack;
    private readonly List<int> _sizes = [];
    private readonly List<int> _counts = [];
    private readonly List<int> _pattern = [];
    private readonly int[] _weights;

    public PackingProgram(PlainLine line, long cycle)
    {
        // Rounding the times down keeps every real load within the capacity.
        var divisor = cycle / MostCells + 1;
        _capacity = (int)(cycle / divisor);
        _scale = Weighing.LargestCapacity(line);
        _sizeOf = Array.ConvertAll(line.Times, time => (int)(time / divisor));
        _knapsack = new PatternKnapsack(_capacity);
        _weights = new int[line.Count];
    }

    /// <summary>The work of the last call.</summary>
    public long Steps { get; private set; }

    /// <summary>An upper limit on the memory for a line's tables.</summary>
    public static long Bytes(PlainLine line, long cycle)
    {
        var cells = Math.Min(cycle + 1, MostCells);
        var rows = Math.Min(cells, line.Count);
        return 4 * cells * line.Count * sizeof(int) + rows * rows * sizeof(double);
    }

    /// <summary>
    /// A weighing that shows that the tasks need more than these stations, or null when it finds none.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Weighing? Refute(ReadOnlySpan<ulong> open, int stations, long stepLimit)
    {
        Steps = 0;
        GroupBySize(open);
        if (PackFirstFit(null) <= stations)
            return null;

        var simplex = new CoveringSimplex(CollectionsMarshal.AsSpan(_counts), stepLimit);
        PackFirstFit(simplex);
        do OrderPrices(simplex);
        while (simplex.Patterns > stations && Steps + simplex.Steps < stepLimit && EnterBestPatterns(simplex));
        Steps += simplex.Steps;
        return simplex.Patterns > stations ? WeighingFrom(simplex.Prices, open, stations) : null;
    }

    private void GroupBySize(ReadOnlySpan<ulong> open)
    {
        _sizes.Clear();
        _counts.Clear();
        for (var task = Bits.Next(open, 0); task >= 0 && _sizeOf[task] > 0; task = Bits.Next(open, task + 1))
        {
            if (_sizes.Count == 0 || _sizes[^1] != _sizeOf[task])
            {
                _sizes.Add(_sizeOf[task]);
                _counts.Add(0);
            }
            _counts[^1]++;
        }
        Steps += 20 + _sizeOf.Length;
    }

    // First fit, longest first. It often shows that the tasks do pack, and else starts the simplex method near its end.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int PackFirstFit(CoveringSimplex? simplex)
    {
        var left = _counts.ToArray();
        var sizes = CollectionsMarshal.AsSpan(_sizes);
        var stations = 0;
        for (var first = 0; first < left.Length; first++)
        for (; left[first] > 0; stations++)
        {
            _pattern.Clear();
            for (int row = first, room = _capacity; row < left.Length && room >= sizes[^1]; row++)
            for (; sizes[row] <= room && left[row] > 0; left[row]--, room -= sizes[row])
                _pattern.Add(row);
            simplex?.TryEnter(CollectionsMarshal.AsSpan(_pattern), -1, 1);
            Steps += 1 + left.Length / 24;
        }
        return stations;
    }

    // A task can stand in for a shorter one, so no price need be below the next (Valério de Carvalho 2005).
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void OrderPrices(CoveringSimplex simplex)
    {
        for (var (pass, changed) = (0, true); changed && pass < 2; pass++)
        {
            changed = simplex.TryEnter([], _sizes.Count - 1, 0);
            for (var row = _sizes.Count - 1; row > 0; row--)
                if (simplex.Prices[row] > simplex.Prices[row - 1])
                    changed |= simplex.TryEnter([row], row - 1, 0);
        }
    }

    // One table serves every size: each is tried with the best filling of the room that it leaves.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool EnterBestPatterns(CoveringSimplex simplex)
    {
        _knapsack.Clear();
        var longSizes = 0;
        for (var row = 0; row < _sizes.Count; row++)
        {
            if (2 * _sizes[row] > _capacity)
                longSizes++;
            else
                AddToKnapsack(row, WeightOf(simplex.Prices[row]));
        }

        var entered = false;
        for (var row = -1; row < longSizes; row++)
        {
            var room = _capacity - (row < 0 ? 0 : _sizes[row]);
            if (_knapsack.Best(room) + (row < 0 ? 0 : WeightOf(simplex.Prices[row])) <= _scale / 2)
                continue;
            _pattern.Clear();
            if (row >= 0)
                _pattern.Add(row);
            _knapsack.Choose(room, _pattern);
            entered |= simplex.TryEnter(CollectionsMarshal.AsSpan(_pattern), -1, 1);
            Steps += _sizes.Count / 8;
        }
        return entered;
    }

    // The capacity is the heaviest load by an exact count in integers. Each closed task then gets the most weight that
    // leaves it so, which makes the weighing hold for any set of tasks.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Weighing? WeighingFrom(double[] prices, ReadOnlySpan<ulong> open, int stations)
    {
        _knapsack.Clear();
        Array.Clear(_weights);
        long total = 0;
        for (int row = 0, task = -1; row < _sizes.Count; row++)
        {
            var weight = WeightOf(prices[row]);
            AddToKnapsack(row, weight);
            for (var copy = 0; copy < _counts[row]; copy++)
                total += _weights[task = Bits.Next(open, task + 1)] = weight;
        }
        var heaviest = _knapsack.Best(_capacity);
        if (total <= (long)heaviest * stations || heaviest > _scale)
            return null;

        for (var task = 0; task < _sizeOf.Length && _sizeOf[task] > 0; task++)
        {
            if (Bits.Has(open, task))
                continue;
            _weights[task] = heaviest - _knapsack.Best(_capacity - _sizeOf[task]);
            _knapsack.Add(_sizeOf[task], _weights[task], task);
            Steps += _knapsack.StepsPerItem;
        }
        return new Weighing([.. _weights], heaviest);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddToKnapsack(int row, int weight)
    {
        for (var copies = Math.Min(_counts[row], _capacity / _sizes[row]); copies > 0 && weight > 0; copies--)
        {
            _knapsack.Add(_sizes[row], weight, row);
            Steps += _knapsack.StepsPerItem;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int WeightOf(double price) => price > 0 ? (int)(Math.Min(price, 1) * (_scale / 2)) : 0;
}
