namespace EventSourcedLines.Engine.Evaluating;

/// <summary>The rules and figures of any line whose stations work to one cycle. Times are in ticks.</summary>
internal static class StationChecks
{
    public static void CheckStationLimit(Design design, Layout layout, Evaluation evaluation)
    {
        if (design.HasMaxStations && layout.Stations.Count > design.MaxStations)
            evaluation.AddViolation(
                "max_stations",
                $"The layout has {layout.Stations.Count} stations; the design allows {design.MaxStations}."
            );
    }

    /// <summary>
    /// Reports overruns, and adds the line's figures and each station's load and idle time. A design with no pace runs
    /// at its longest load.
    /// </summary>
    /// <param name="loads">One for each of the evaluation's stations.</param>
    /// <param name="totalTime">The work of all robots.</param>
    /// <param name="robots">The robots that share this work.</param>
    public static void CheckLoads(Design design, long[] loads, double totalTime, int robots, Evaluation evaluation)
    {
        var longest = loads.Length == 0 ? 0 : loads.Max();
        var cycle = Ticks.CycleOf(design) ?? longest;
        double squaredGaps = 0;
        for (var station = 0; station < loads.Length; station++)
        {
            var figures = evaluation.Stations[station];
            figures.Load = Ticks.ToSeconds(loads[station]);
            figures.IdleTime = Ticks.ToSeconds(cycle - loads[station]);
            squaredGaps += Math.Pow(Ticks.ToSeconds(longest - loads[station]), 2);
            if (loads[station] > cycle)
                evaluation.AddViolation(
                    "cycle_time",
                    $"Station {station + 1} takes {Wording.Seconds(figures.Load)}, "
                        + $"over the cycle time of {Wording.Seconds(Ticks.ToSeconds(cycle))}.",
                    station + 1
                );
        }

        var available = (double)cycle * robots;
        evaluation.AddFigure("stations", loads.Length);
        evaluation.AddFigure("cycle_time", Ticks.ToSeconds(cycle), "s");
        evaluation.AddFigure("longest_load", Ticks.ToSeconds(longest), "s");
        evaluation.AddFigure("total_time", totalTime / Ticks.PerSecond, "s");
        evaluation.AddFigure("idle_time", (available - totalTime) / Ticks.PerSecond, "s");
        evaluation.AddEfficiency(totalTime, available);
        evaluation.AddFigure("smoothness", Math.Sqrt(squaredGaps), "s");
    }
}
