using EventSourcedLines.Engine.RobotLine.Sweeps;
using EventSourcedLines.Engine.RobotLine.Typed.Compiled;
using EventSourcedLines.Engine.RobotLine.Typed.Heuristics;

namespace EventSourcedLines.Engine.RobotLine.Typed.Solving;

/// <summary>The exact search for a line with one robot a station and times by robot type (RALBP and ALWABP).</summary>
internal static class TypedSearch
{
    /// <summary>Seeks only layouts within the line's most stations.</summary>
    /// <param name="cycle">In the unit of the line's times as they were given.</param>
    public static SweepResult<TypedStation> FewestStations(
        TypedLine line,
        long cycle,
        RunLimits run,
        Action<TypedStation[]>? onLayout = null
    )
    {
        cycle = Math.Min(cycle / line.Unit, line.LongestCycle);
        if (LongestTask(line) > cycle)
            return new SweepResult<TypedStation>(null, line.MostStations + 1L, IsProved: true);

        var problem = new TypedProblem(line, run, SweepTarget.FewestStations(cycle, line.MostStations), onLayout);
        problem.Prove(1);
        if (OrderCuts.Build(line, cycle) is { } layout)
            problem.Offer(layout);
        if (problem.Spend(line.Count))
            problem.Prove(problem.QuestionAt(1).Fastest.LeastStations);
        problem.Pursue();
        return problem.Result;
    }

    /// <summary>A layout may need fewer than the line's most stations.</summary>
    /// <param name="longestCycle">
    /// Only layouts within this are sought, so one less than a known layout improves on it.
    /// </param>
    public static SweepResult<TypedStation> ShortestCycle(
        TypedLine line,
        long? longestCycle,
        RunLimits run,
        Action<TypedStation[]>? onLayout = null
    )
    {
        var longest = longestCycle < 0 ? -1 : Math.Min(longestCycle / line.Unit ?? long.MaxValue, line.LongestCycle);
        var problem = new TypedProblem(line, run, SweepTarget.ShortestCycle(line.MostStations, longest), onLayout);
        var evenShare = (line.Fastest.TotalTime * line.Fastest.Unit + line.MostStations - 1) / line.MostStations;
        problem.Prove(Math.Max(LongestTask(line), evenShare));

        TypedStation[]? best = null;
        for (long low = problem.Bound, high = longest, cycle = high; low <= high; cycle = low + (high - low) / 2)
        {
            if (OrderCuts.Build(line, cycle) is { } layout)
                (best, high) = (layout, line.LongestLoad(layout) - 1);
            else
                low = cycle + 1 + (high - low) / 64;
            if (!problem.Spend((long)line.Count * line.Types / 8))
                break;
        }
        if (best is not null)
            problem.Offer(best);
        problem.Pursue();
        return problem.Result;
    }

    private static long LongestTask(TypedLine line) => line.Fastest.Times[0] * line.Fastest.Unit;
}
