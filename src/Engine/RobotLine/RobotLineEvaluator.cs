namespace EventSourcedLines.Engine.RobotLine;

/// <summary>Judges a robot line's layout.</summary>
internal static class RobotLineEvaluator
{
    public static Evaluation Evaluate(Design design, Layout layout)
    {
        var times = design.Tasks.ToDictionary(task => task.Id, task => Ticks.FromSeconds(task.Time));
        var evaluation = new Evaluation();
        foreach (var (index, station) in layout.Stations.Index())
        {
            var load = station.Robots.SelectMany(robot => robot.Tasks).Sum(task => times.GetValueOrDefault(task.Task));
            evaluation.Stations.Add(new StationFigures { Load = Ticks.ToSeconds(load) });
            if (load > Ticks.CycleOf(design))
                evaluation.Violations.Add(
                    new Violation
                    {
                        Rule = "cycle_time",
                        Station = index + 1,
                        Description = $"Station {index + 1} overruns the cycle.",
                    }
                );
        }
        return evaluation;
    }
}
