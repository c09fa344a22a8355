using EventSourcedLines.Engine.Evaluating;

namespace EventSourcedLines.Engine.BatchLine.Evaluating;

/// <summary>Judges a batch line's layout, and works out its schedule.</summary>
internal static class BatchLineEvaluator
{
    public static Evaluation Evaluate(Design design, Layout layout)
    {
        var evaluation = new Evaluation { BatchSchedule = new BatchSchedule() };
        var placed = RobotWork.Read(design, layout, evaluation);
        ForeignLayoutFields.Check(layout, LayoutFields.RobotType, evaluation);
        var timed = Timetable.Fill(design.BatchLine, placed, evaluation);
        foreach (var task in timed)
        foreach (var predecessor in task.Predecessors)
            predecessor.Taker ??= task;

        AddSchedule(design.BatchLine, timed, evaluation.BatchSchedule);
        // While some task can never start there is no finish, and so nothing to measure against.
        if (timed.Count == placed.Count)
            AddFigures(design.BatchLine, timed, evaluation);
        evaluation.AddFigure("stations", evaluation.Stations.Count);
        evaluation.AddFigure("robots", evaluation.Equipment.Count);
        return evaluation;
    }

    private static void AddSchedule(BatchLineParameters line, List<TimedTask> tasks, BatchSchedule schedule)
    {
        schedule.Tasks.Add(
            tasks.Select(task => new ScheduledTask
            {
                Task = task.Task.Id,
                Product = task.Task.Product,
                Robot = task.Robot,
                Station = task.Station,
                SetupStart = Ticks.ToSeconds(task.Start - task.Setup),
                Start = Ticks.ToSeconds(task.Start),
                End = Ticks.ToSeconds(task.End),
                TakenBy = task.Taker?.Task.Id ?? "",
                BufferSize = (int)WaitingPieces.MostAfter(task),
            })
        );
        var byProduct = schedule.Tasks.ToLookup(task => task.Product);
        schedule.Batches.Add(
            line.ProductsOrDefault()
                .Where(product => byProduct.Contains(product.Id))
                .Select(product => new ScheduledBatch
                {
                    Product = product.Id,
                    BatchSize = line.BatchSizeOf(product),
                    Start = byProduct[product.Id].First().Start,
                    End = byProduct[product.Id].Max(task => task.End),
                })
        );
    }

    private static void AddFigures(BatchLineParameters line, List<TimedTask> tasks, Evaluation evaluation)
    {
        var makespan = tasks.Select(task => task.End).DefaultIfEmpty().Max();
        var byStation = tasks.ToLookup(task => task.Station);
        foreach (var (index, station) in evaluation.Stations.Index())
        {
            station.IdleTime = Ticks.ToSeconds(makespan - Ticks.FromSeconds(station.Load));
            foreach (var robot in station.Robots)
                robot.Figures.Add(Findings.Utilisation(Ticks.FromSeconds(robot.Load), makespan));
            station.Figures.Add(Findings.Utilisation(Ticks.FromSeconds(station.Load), makespan));
            station.Figures.Add(
                new Figure
                {
                    Name = "setup_time",
                    Value = Ticks.ToSeconds(byStation[index + 1].Sum(task => task.Setup)),
                    Unit = "s",
                }
            );
        }

        // A set is one piece of every product, so the smallest batch says how many sets are made.
        var sets = tasks.Select(task => task.Pieces).DefaultIfEmpty(1).Min();
        evaluation.AddFigure("makespan", Ticks.ToSeconds(makespan), "s");
        evaluation.AddFigure("time_per_product_set", Ticks.ToSeconds(makespan) / sets, "s");

        evaluation.AddEfficiency(tasks.Sum(task => task.BusyTime), (double)makespan * line.Robots.Count);
        evaluation.AddFigure("setup_time", Ticks.ToSeconds(tasks.Sum(task => task.Setup)), "s");
        evaluation.AddFigure("most_pieces_waiting", WaitingPieces.MostOnLine(tasks));
        evaluation.AddFigure(
            "largest_buffer",
            evaluation.BatchSchedule.Tasks.Select(task => task.BufferSize).DefaultIfEmpty().Max()
        );
    }
}
