using EventSourcedLines.Engine.Precedence;
using EventSourcedLines.Engine.RobotLine.Plain.Compiled;
using EventSourcedLines.Engine.Solving;

namespace EventSourcedLines.Engine.RobotLine.Plain.Solving;

/// <summary>Solves a design that has one robot a station, fixed times and no further rules.</summary>
internal static class PlainRobotLine
{
    public static void Solve(Search search)
    {
        var design = search.Design;
        var times = design.Tasks.Select(task => Ticks.FromSeconds(task.Time)).ToArray();
        var cycle = Ticks.CycleOf(design);
        if (cycle is { } pace && times.Max() > pace)
        {
            search.ProveInfeasible(ExplainLongTasks(design, pace));
            return;
        }

        var line = new PlainLine(times, new PrecedenceGraph(design).Predecessors);
        var run = PlainRun.Within(search) with { OnLayout = stations => search.Offer(LayoutOf(design, stations)) };
        var start = search.Result();
        int? mostStations = design.HasMaxStations ? design.MaxStations : null;
        var result =
            search.Options.Objective == Objective.Stations
                ? PlainSearch.FewestStations(
                    line,
                    cycle!.Value,
                    start.HasObjective ? (int)start.Objective - 1 : mostStations,
                    run with
                    {
                        OnBound = stations => search.ProveBound(stations),
                    }
                )
                : PlainSearch.ShortestCycle(
                    line,
                    design.MaxStations,
                    start.HasObjective ? LongestLoad(design, start.Layout) - 1 : cycle,
                    run with
                    {
                        OnBound = ticks => search.ProveBound(Ticks.ToSeconds(ticks)),
                    }
                );

        if (result is { IsProved: true, Stations: null } && !start.HasObjective)
            search.ProveInfeasible(ExplainTooFewStations(design.MaxStations, cycle!.Value, times.Sum()));
    }

    private static Layout LayoutOf(Design design, int[][] stations)
    {
        var layout = new Layout();
        foreach (var tasks in stations)
        {
            var robot = new Robot();
            foreach (var task in tasks)
                robot.Tasks.Add(new Assignment { Task = design.Tasks[task].Id });
            layout.Stations.Add(new Station { Robots = { robot } });
        }
        return layout;
    }

    // Summed in ticks, because seconds lose the last tick of a very long load.
    private static long LongestLoad(Design design, Layout layout)
    {
        var times = design.Tasks.ToDictionary(task => task.Id, task => Ticks.FromSeconds(task.Time));
        return layout.Stations.Max(station => station.Robots.Sum(robot => robot.Tasks.Sum(task => times[task.Task])));
    }

    private static string ExplainLongTasks(Design design, long cycle)
    {
        var tooLong = design
            .Tasks.Where(task => Ticks.FromSeconds(task.Time) > cycle)
            .Select(task => $"{task.Id} ({Wording.Seconds(task.Time)})")
            .ToList();
        var subject = tooLong.Count == 1 ? $"Task {tooLong[0]} is" : $"Tasks {Wording.List(tooLong)} are";
        return $"{subject} longer than the cycle time of {Wording.Seconds(Ticks.ToSeconds(cycle))}.";
    }

    private static string ExplainTooFewStations(int stations, long cycle, long totalTime)
    {
        var line = $"{Wording.Count(stations, "station")} at a cycle time of {Wording.Seconds(Ticks.ToSeconds(cycle))}";
        var cause =
            totalTime > stations * cycle
                ? $"they take {Wording.Seconds(Ticks.ToSeconds(totalTime))} in all"
                : "every way to share them out whole and in order overruns the cycle";
        return $"The tasks do not fit on {line}: {cause}. Allow more stations or a longer cycle.";
    }
}
