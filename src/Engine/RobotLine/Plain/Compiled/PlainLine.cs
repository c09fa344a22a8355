using EventSourcedLines.Engine.Precedence;
using EventSourcedLines.Engine.Primitives;
using EventSourcedLines.Engine.RobotLine.Sweeps;

namespace EventSourcedLines.Engine.RobotLine.Plain.Compiled;

/// <summary>
/// Tasks with fixed whole times, for one robot a station. Inside, times are divided by their greatest common divisor
/// and tasks are renumbered from the longest to the shortest; callers see only their own numbers and times.
/// </summary>
internal sealed class PlainLine
{
    private readonly int[] _givenNumbers;
    private readonly int[] _placeInOrder;

    /// <param name="times">Not negative, in any unit, and at most 1e18 in sum.</param>
    /// <param name="predecessors">Each task's direct predecessors, with no loop and none twice.</param>
    public PlainLine(long[] times, int[][] predecessors)
    {
        Count = times.Length;
        Words = Bits.WordsFor(Count);
        foreach (var time in times)
            Unit = Divisors.GreatestCommon(time, Unit);
        Unit = Math.Max(1, Unit);

        _givenNumbers = new int[Count];
        for (var task = 0; task < Count; task++)
            _givenNumbers[task] = task;
        Array.Sort(_givenNumbers, (one, other) =>
            times[one] == times[other] ? one - other : times[other].CompareTo(times[one])
        );

        var numberOf = Orders.PlacesIn(_givenNumbers);
        Times = new long[Count];
        for (var task = 0; task < Count; task++)
            TotalTime += Times[task] = times[_givenNumbers[task]] / Unit;

        var before = new int[Count][];
        for (var task = 0; task < Count; task++)
            before[task] = Array.ConvertAll(predecessors[_givenNumbers[task]], given => numberOf[given]);
        // Reversing twice also sorts each list, so that its longest task is first.
        var after = Graphs.Reversed(before);
        before = Graphs.Reversed(after);
        Front = new Direction(before, after);
        Back = new Direction(after, before);

        _placeInOrder = Orders.PlacesIn(Front.Order);
    }

    public int Count { get; }

    /// <summary>The length of a set of tasks.</summary>
    public int Words { get; }

    /// <summary>One unit of <see cref="Times"/> in the caller's unit.</summary>
    public long Unit { get; }

    public long[] Times { get; }

    public long TotalTime { get; }

    public Direction Front { get; }

    public Direction Back { get; }

    public Direction From(LineEnd end) => end == LineEnd.Front ? Front : Back;

    /// <summary>The caller's number for a task.</summary>
    public int GivenNumber(int task) => _givenNumbers[task];

    /// <summary>The longest task that takes at most this time; <see cref="Count"/> when there is none.</summary>
    public int FirstWithin(long time)
    {
        int low = 0,
            high = Count;
        while (low < high)
        {
            var middle = (low + high) >> 1;
            if (Times[middle] > time)
                low = middle + 1;
            else
                high = middle;
        }
        return low;
    }

    public long LongestLoad(int[][] stations)
    {
        long longest = 0;
        foreach (var station in stations)
        {
            long load = 0;
            foreach (var task in station)
                load += Times[task];
            longest = Math.Max(longest, load);
        }
        return longest;
    }

    /// <summary>The stations in the caller's task numbers, each in a working order.</summary>
    public int[][] AsGiven(int[][] stations) => Array.ConvertAll(stations, station =>
        {
            var places = Array.ConvertAll(station, task => _placeInOrder[task]);
            Array.Sort(places);
            return Array.ConvertAll(places, place => _givenNumbers[Front.Order[place]]);
        });
}
