using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using EventSourcedLines.Engine.Primitives;
using EventSourcedLines.Engine.RobotLine.Sweeps;
using EventSourcedLines.Engine.RobotLine.Typed.Compiled;
using EventSourcedLines.Engine.RobotLine.Typed.Heuristics;

namespace EventSourcedLines.Engine.RobotLine.Typed.Bounding;

/// <summary>
/// What the open tasks will cost the later stations, once the next one has taken a robot. Their least cost under the
/// tariff gives a bound, and their likely cost guides a beam.
/// </summary>
internal sealed class OpenTaskCosts
{
    // The cost of a task that a type cannot do within the cycle. Every real cost is at most one.
    private const float Never = 1000;

    private readonly TypedLine _line;
    private readonly float _cycle;
    private readonly Guide _guide;
    private readonly int[] _heaviestFirst;
    private readonly int[] _robotsLeft;
    private readonly Cheapest[] _cheapest;
    private readonly ulong[] _tasksSeen;
    private readonly float[] _isOpen;
    private readonly float[] _least;
    private readonly float _rounding;
    private float[] _premiums = [];
    private float _leastTotal;
    private double _worthOfAll;
    private double _worthOfOneLess;
    private int _stationsLeft;
    private bool _keepsEveryType;

    public OpenTaskCosts(TypedLine line, long cycle, int stations, Guide guide)
    {
        (_line, _cycle, _guide) = (line, Math.Max(1, cycle), guide);
        _heaviestFirst = TypeWeights.HeaviestFirst(guide.Tariff.Worths);
        _robotsLeft = new int[line.Types];
        _cheapest = new Cheapest[line.Vectors];
        _tasksSeen = new ulong[line.Fastest.Words];
        (_isOpen, _least, Likely) = (line.NewFigures(), line.NewFigures(), line.NewFigures());
        // Each addition in single precision errs by at most 6e-8 of a sum, and no sum that matters passes the stations.
        _rounding = (line.Count + 16f) * stations * 2.5e-7f;
    }

    /// <summary>For each open task, no less than its least cost.</summary>
    public float[] Likely { get; }

    public float LikelyTotal { get; private set; }

    /// <summary>The most that the robots of the later stations are worth.</summary>
    public float Worth { get; private set; }

    /// <summary>The least cost that the next station has to take off the later ones.</summary>
    public float Excess { get; private set; }

    /// <summary>How many tasks no later station can do.</summary>
    public int DueCount { get; private set; }

    public bool HasRobot(int type) => _robotsLeft[type] > 0;

    public bool IsDue(int task) => _least[task] >= Never;

    public float LeastCost(int task) => IsDue(task) ? 0 : _least[task];

    /// <summary>Turns to another state, and says whether its robots might do its tasks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool MoveTo(ReadOnlySpan<ulong> left, int stationsLeft, LineEnd end, ref long steps)
    {
        (_stationsLeft, _premiums, _keepsEveryType) = (stationsLeft, _guide.Premiums[(int)end], false);
        for (var word = 0; word < _tasksSeen.Length; word++)
        {
            for (var changed = _tasksSeen[word] ^ left[word]; changed != 0; changed &= changed - 1)
                if (Bits.Lowest(word, changed) is var task && task < _line.Count)
                    _isOpen[task] = 1 - _isOpen[task];
            _tasksSeen[word] = left[word];
        }
        var never = new Vector<float>(Never);
        Array.Fill(_cheapest, new Cheapest(never, never, never));

        (_worthOfAll, _worthOfOneLess) = (0, 0);
        foreach (var type in _heaviestFirst)
        {
            _robotsLeft[type] = _line.RobotsLeft(type, left);
            if (_robotsLeft[type] == 0)
                continue;
            Admit(type);
            steps += 1 + _cheapest.Length / 8;
            if (stationsLeft == 0)
                continue;
            var used = Math.Min(stationsLeft, _robotsLeft[type]);
            stationsLeft -= used;
            _worthOfAll += (double)used * _guide.Tariff.Worths[type];
            _worthOfOneLess = _worthOfAll - _guide.Tariff.Worths[type];
        }

        var isOpen = Vectors(_isOpen);
        var prices = Vectors(_guide.Tariff.Prices);
        var (total, dearest) = (Vector<float>.Zero, Vector<float>.Zero);
        for (var index = 0; index < _cheapest.Length; index++)
        {
            ref var costs = ref _cheapest[index];
            var (price, open) = (prices[index], isOpen[index]);
            costs = new Cheapest(
                (costs.First + price) * open,
                (costs.Second + price) * open,
                (costs.Third + price) * open
            );
            (total, dearest) = (total + costs.First, Vector.MaxNative(dearest, costs.First));
        }
        steps += 4 + _cheapest.Length / 8;
        return Vector.LessThanAll(dearest, never) && Vector.Sum(total) <= _worthOfAll + _rounding;
    }

    /// <summary>Gives the next station a robot of this type.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Take(int type, ref long steps)
    {
        var isLast = _robotsLeft[type] == 1;
        if (isLast || !_keepsEveryType)
        {
            Price(type, isLast);
            steps += 2 + _cheapest.Length / 4;
        }
        _keepsEveryType = !isLast;
        Worth = _stationsLeft == 1 ? 0 : (float)Math.Min(_worthOfOneLess, _worthOfAll - _guide.Tariff.Worths[type]);
        Excess = _leastTotal - Worth - _rounding;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Admit(int type)
    {
        var times = Vectors(_line.RoughTimes[type]);
        var rate = _guide.Tariff.Weights[type] / _cycle;
        for (var index = 0; index < _cheapest.Length; index++)
        {
            ref var costs = ref _cheapest[index];
            var cost = CostOf(times[index], rate);
            costs = new Cheapest(
                Vector.MinNative(costs.First, cost),
                Vector.MinNative(costs.Second, Vector.MaxNative(costs.First, cost)),
                Vector.MinNative(costs.Third, Vector.MaxNative(costs.Second, cost))
            );
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Price(int type, bool isLast)
    {
        var times = Vectors(_line.RoughTimes[type]);
        var least = Vectors(_least);
        var likely = Vectors(Likely);
        var premiums = Vectors(_premiums);
        var isOpen = Vectors(_isOpen);
        var prices = Vectors(_guide.Tariff.Prices);
        var (rate, never) = (_guide.Tariff.Weights[type] / _cycle, new Vector<float>(Never));
        var (leastTotal, likelyTotal, dueCount) = (Vector<float>.Zero, Vector<float>.Zero, Vector<int>.Zero);
        for (var index = 0; index < _cheapest.Length; index++)
        {
            var (first, second, third) = _cheapest[index];
            if (isLast)
            {
                var lost = CostOf(times[index], rate) + prices[index];
                (first, second) = (
                    Vector.ConditionalSelect(Vector.LessThanOrEqual(lost, first), second, first),
                    Vector.ConditionalSelect(Vector.LessThanOrEqual(lost, second), third, second)
                );
            }
            least[index] = first;
            var isDue = Vector.GreaterThanOrEqual(first, never);
            var detour = Vector.MinNative(second - first, new Vector<float>(_guide.LongestDetour));
            likely[index] = Vector.AndNot(
                first + detour * _guide.Doubt + premiums[index] * isOpen[index],
                isDue.As<int, float>()
            );
            leastTotal += Vector.AndNot(first, isDue.As<int, float>());
            (likelyTotal, dueCount) = (likelyTotal + likely[index], dueCount - isDue);
        }
        (_leastTotal, LikelyTotal, DueCount) = (Vector.Sum(leastTotal), Vector.Sum(likelyTotal), Vector.Sum(dueCount));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<float> CostOf(Vector<float> times, float rate) =>
        Vector.ConditionalSelect(
            Vector.GreaterThan(times, new Vector<float>(_cycle)),
            new Vector<float>(Never),
            times * rate
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Span<Vector<float>> Vectors(float[] values) =>
        MemoryMarshal.Cast<float, Vector<float>>(values.AsSpan());

    /// <summary>The three least costs of some tasks, each on another type.</summary>
    private readonly record struct Cheapest(Vector<float> First, Vector<float> Second, Vector<float> Third);
}
