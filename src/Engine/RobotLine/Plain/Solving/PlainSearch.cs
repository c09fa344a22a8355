using EventSourcedLines.Engine.RobotLine.Plain.Compiled;
using EventSourcedLines.Engine.RobotLine.Plain.Heuristics;
using EventSourcedLines.Engine.RobotLine.Sweeps;

namespace EventSourcedLines.Engine.RobotLine.Plain.Solving;

/// <summary>The exact search for a line with one robot a station and fixed times (SALBP-1 and SALBP-2).</summary>
internal static class PlainSearch
{
    /// <param name="cycle">In the unit of the line's times.</param>
    /// <param name="mostStations">
    /// Only layouts within this are sought, so one less than a known layout improves on it.
    /// </param>
    public static SweepResult<int[]> FewestStations(PlainLine line, long cycle, int? mostStations, PlainRun run)
    {
        var most = mostStations ?? line.Count;
        cycle /= line.Unit;
        if (line.Times[0] > cycle)
            return new SweepResult<int[]>(null, most + 1L, IsProved: true);

        cycle = Math.Max(1, Math.Min(cycle, line.TotalTime));
        var problem = new PlainProblem(line, run, SweepTarget.FewestStations(cycle, most));
        problem.Prove(Math.Max(1, (line.TotalTime + cycle - 1) / cycle));
        problem.Offer(GreedyLayout.Build(line, LineEnd.Front, cycle));
        if (problem.Spend(line.Count))
            problem.Offer(GreedyLayout.Build(line, LineEnd.Back, cycle));
        if (problem.Spend(line.Count))
            problem.Prove(problem.PacedAt(problem.Bound).LeastStations);
        problem.Pursue();
        return problem.Result;
    }

    /// <param name="stations">The most stations; a layout may need fewer.</param>
    /// <param name="longestCycle">
    /// Only layouts within this are sought, so one less than a known layout improves on it.
    /// </param>
    public static SweepResult<int[]> ShortestCycle(PlainLine line, int stations, long? longestCycle, PlainRun run)
    {
        stations = Math.Min(stations, line.Count);
        var evenShare = (line.TotalTime + stations - 1) / stations;
        var longest = longestCycle < 0 ? -1 : longestCycle / line.Unit ?? line.TotalTime;
        var problem = new PlainProblem(line, run, SweepTarget.ShortestCycle(stations, longest));
        problem.Prove(Math.Max(line.Times[0], evenShare));

        // A station is left only when a task does not fit, so at this cycle each one holds its even share.
        var best = GreedyLayout.Build(line, LineEnd.Front, evenShare + line.Times[0]);
        problem.Offer(best);
        for (long low = problem.Bound, high = line.LongestLoad(best); low < high && problem.Spend(line.Count); )
        {
            var cycle = low + (high - low) / 2;
            var layout = GreedyLayout.Build(line, LineEnd.Front, cycle);
            if (layout.Length <= stations)
                (best, high) = (layout, line.LongestLoad(layout));
            else
                low = cycle + 1 + (high - low) / 64;
        }
        problem.Offer(best);
        problem.Pursue();
        return problem.Result;
    }
}
