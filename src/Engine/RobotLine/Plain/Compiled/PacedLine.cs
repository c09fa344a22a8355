using EventSourcedLines.Engine.Primitives;
using EventSourcedLines.Engine.RobotLine.Plain.Bounding;
using EventSourcedLines.Engine.RobotLine.Sweeps;

namespace EventSourcedLines.Engine.RobotLine.Plain.Compiled;

/// <summary>A line with a cycle time, and all that is known of it before any search. Threads share it.</summary>
internal sealed class PacedLine
{
    private readonly TaskRelations[]? _relations;
    private readonly int[][] _earliest;

    /// <param name="relations">From the front and from the back, or null when they would not fit in memory.</param>
    /// <param name="cycle">Above zero, and from the longest task to the sum of all.</param>
    public PacedLine(PlainLine line, TaskRelations[]? relations, long cycle)
    {
        Line = line;
        Cycle = cycle;
        _relations = relations;
        Packing = new PackingBounds(DualFeasibleFunctions.For(line, cycle));
        _earliest =
        [
            EarliestStations.Find(line, line.Front, Relations(LineEnd.Front), cycle, Packing),
            EarliestStations.Find(line, line.Back, Relations(LineEnd.Back), cycle, Packing),
        ];

        LeastStations = Math.Max(
            (int)((line.TotalTime + cycle - 1) / cycle),
            Packing.LeastStations(Packing.Weigh(Bits.First(line.Count, line.Words)))
        );
        for (var task = 0; task < line.Count; task++)
            LeastStations = Math.Max(LeastStations, _earliest[0][task] + _earliest[1][task] - 1);
    }

    public PlainLine Line { get; }

    public long Cycle { get; }

    public PackingBounds Packing { get; }

    public int LeastStations { get; }

    /// <summary>The steps that making this is counted as.</summary>
    public long SetUpWork => Line.Count * (100L + (_relations is null ? 0 : Line.Count / 2));

    public TaskRelations? Relations(LineEnd end) => _relations?[(int)end];

    /// <summary>For each task, the stations that it and all that follow it need, when filling from this end.</summary>
    public int[] StationsNeeded(LineEnd end) => _earliest[1 - (int)end];
}
