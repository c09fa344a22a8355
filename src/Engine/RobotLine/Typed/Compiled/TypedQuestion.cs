using EventSourcedLines.Engine.Primitives;
using EventSourcedLines.Engine.RobotLine.Plain.Compiled;
using EventSourcedLines.Engine.RobotLine.Sweeps;

namespace EventSourcedLines.Engine.RobotLine.Typed.Compiled;

/// <summary>Do the tasks of a line fit in this many stations at this cycle?</summary>
/// <param name="Fastest">The line's fastest times at this cycle.</param>
/// <param name="Rivals">
/// For each end of the line and each task, some tasks that a station may as well take instead.
/// </param>
internal sealed record TypedQuestion(TypedLine Line, long Cycle, int Stations, PacedLine Fastest, int[][][] Rivals)
{
    private const long CellsPerTask = 64;
    private const int MostRivals = 6;
    private const int MostTried = 32;

    /// <summary>
    /// The most cells in a knapsack. Rounding loses up to a cell on each task, so fuller stations get more.
    /// </summary>
    public int Cells => (int)Math.Min(Cycle + 1, Math.Min(CellsPerTask * Line.Count / Stations, 4096));

    /// <summary>The cycle for the line's fastest times, in their own unit.</summary>
    public static long FastestCycle(TypedLine line, long cycle) =>
        Math.Max(1, Math.Min(cycle / line.Fastest.Unit, line.Fastest.TotalTime));

    /// <summary>
    /// Of a task's rivals at the fastest times, the nearest that take at least as long on every type.
    /// </summary>
    public static int[][][] FindRivals(TypedLine line, PacedLine fastest) =>
        [RivalsFrom(line, fastest.Relations(LineEnd.Front)), RivalsFrom(line, fastest.Relations(LineEnd.Back))];

    private static int[][] RivalsFrom(TypedLine line, TaskRelations? relations)
    {
        var (rivals, words, found) = (new int[line.Count][], line.Fastest.Words, new List<int>());
        for (var task = 0; task < line.Count; task++)
        {
            found.Clear();
            for (int rival = task - 1, tried = 0; relations is not null && rival >= 0 && tried < MostTried; rival--)
            {
                if (!Bits.Has(relations.Rivals.AsSpan(task * words), rival))
                    continue;
                tried++;
                if (found.Count < MostRivals && IsNeverShorter(line, rival, task))
                    found.Add(rival);
            }
            rivals[task] = [.. found];
        }
        return rivals;
    }

    private static bool IsNeverShorter(TypedLine line, int rival, int task) =>
        Array.TrueForAll(line.Times, times => times[rival] >= times[task]);
}
