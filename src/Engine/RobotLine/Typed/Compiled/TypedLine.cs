using System.Numerics;
using EventSourcedLines.Engine.Primitives;
using EventSourcedLines.Engine.RobotLine.Plain.Compiled;
using EventSourcedLines.Engine.RobotLine.Typed.Bounding;

namespace EventSourcedLines.Engine.RobotLine.Typed.Compiled;

/// <summary>A station's robot type, and its tasks in working order.</summary>
internal sealed record TypedStation(int Type, int[] Tasks);

/// <summary>
/// Tasks whose whole times depend on the robot type, for one robot a station. Inside, tasks are numbered as in
/// <see cref="Fastest"/>, and each robot of a scarce type has a number after them, so that one set holds what is left
/// of both.
/// </summary>
internal sealed class TypedLine
{
    /// <summary>The time of a task on a type that cannot do it.</summary>
    public const long Cannot = long.MaxValue / 4;

    private readonly int[] _firstRobot;

    /// <param name="times">
    /// By type and task. Some type can do each task, and the longest times sum to at most 1e18.
    /// </param>
    /// <param name="supply">The robots of each type, at least one.</param>
    /// <param name="predecessors">Each task's direct predecessors, with no loop and none twice.</param>
    /// <param name="mostStations">A type with this many robots is not scarce.</param>
    public TypedLine(long[][] times, int[] supply, int[][] predecessors, int mostStations)
    {
        Count = predecessors.Length;
        MostStations = (int)Math.Min(Math.Min(mostStations, Count), supply.Sum(robots => (long)robots));
        Supply = Array.ConvertAll(supply, robots => Math.Min(robots, MostStations));

        var (fastest, slowest) = ((long[])times[0].Clone(), new long[Count]);
        foreach (var ofType in times)
            for (var task = 0; task < Count; task++)
            {
                if (ofType[task] == Cannot)
                    continue;
                fastest[task] = Math.Min(fastest[task], ofType[task]);
                slowest[task] = Math.Max(slowest[task], ofType[task]);
                Unit = Divisors.GreatestCommon(ofType[task], Unit);
            }
        Unit = Math.Max(1, Unit);
        LongestCycle = slowest.Sum() / Unit;
        Fastest = new PlainLine(Array.ConvertAll(fastest, time => time / Unit), predecessors);

        (Times, RoughTimes, _firstRobot) = (new long[Types][], new float[Types][], new int[Types + 1]);
        _firstRobot[0] = Count;
        for (var type = 0; type < Types; type++)
        {
            (Times[type], RoughTimes[type]) = (new long[Count], NewFigures());
            for (var task = 0; task < Count; task++)
            {
                var time = times[type][Fastest.GivenNumber(task)];
                RoughTimes[type][task] = Times[type][task] = time == Cannot ? Cannot : time / Unit;
            }
            _firstRobot[type + 1] = _firstRobot[type] + (IsScarce(type) ? Supply[type] : 0);
        }
        Words = Bits.WordsFor(_firstRobot[Types]);
    }

    public int Count { get; }

    public int Types => Supply.Length;

    /// <summary>The length of a set of tasks and robots.</summary>
    public int Words { get; }

    /// <summary>The vectors that hold a figure for each task.</summary>
    public int Vectors => (Count - 1) / Vector<float>.Count + 1;

    /// <summary>No layout has more, with no station empty.</summary>
    public int MostStations { get; }

    public int[] Supply { get; }

    /// <summary>One unit of <see cref="Times"/> in the caller's unit.</summary>
    public long Unit { get; }

    public long[][] Times { get; }

    /// <summary><see cref="Times"/> in single precision, padded to whole vectors.</summary>
    public float[][] RoughTimes { get; }

    /// <summary>No load is longer.</summary>
    public long LongestCycle { get; }

    /// <summary>Each task at its shortest time. What is impossible there is impossible here.</summary>
    public PlainLine Fastest { get; }

    /// <summary>All tasks and all robots.</summary>
    public ulong[] Everything() => Bits.First(_firstRobot[Types], Words);

    /// <summary>A zero for each task, padded to whole vectors.</summary>
    public float[] NewFigures() => new float[Vectors * Vector<float>.Count];

    public bool IsScarce(int type) => Supply[type] < MostStations;

    /// <summary>The robot of a type that is used next, or -1 when none is left or the type is not scarce.</summary>
    public int NextRobot(int type, ReadOnlySpan<ulong> left)
    {
        for (var robot = _firstRobot[type]; robot < _firstRobot[type + 1]; robot++)
            if (Bits.Has(left, robot))
                return robot;
        return -1;
    }

    public int RobotsLeft(int type, ReadOnlySpan<ulong> left) =>
        !IsScarce(type) ? Supply[type]
        : NextRobot(type, left) is >= 0 and var robot ? _firstRobot[type + 1] - robot
        : 0;

    /// <summary>How many robots of each type the stations take, if they take those that are worth most.</summary>
    public double[] RobotsTaken(float[] worths, int stations)
    {
        var taken = new double[Types];
        foreach (var type in TypeWeights.HeaviestFirst(worths))
            stations -= (int)(taken[type] = Math.Min(stations, Supply[type]));
        return taken;
    }

    /// <summary>The time that a type takes for these tasks, or <see cref="Cannot"/>.</summary>
    public long LoadOf(int type, ReadOnlySpan<int> tasks)
    {
        long load = 0;
        foreach (var task in tasks)
            load = Math.Min(Cannot, load + Times[type][task]);
        return load;
    }

    /// <summary>
    /// A station from its tasks and robot. Without a robot it gets the fastest type that is not scarce.
    /// </summary>
    public TypedStation StationOf(int[] members)
    {
        var (tasks, robot) = (Array.FindAll(members, member => member < Count), members.Max());
        var type =
            robot >= Count
                ? Array.FindLastIndex(_firstRobot, first => first <= robot)
                : Enumerable.Range(0, Types).Where(type => !IsScarce(type)).MinBy(type => LoadOf(type, tasks));
        return new TypedStation(type, tasks);
    }

    public long LongestLoad(TypedStation[] stations) => stations.Max(station => LoadOf(station.Type, station.Tasks));
}
