using EventSourcedLines.Engine.Precedence;
using EventSourcedLines.Engine.Validation;

namespace EventSourcedLines.Engine.BatchLine;

/// <summary>Checks a batch line. Every design that passes has a schedule.</summary>
internal static class BatchLineValidator
{
    private const int MostTasks = 20_000;
    private const int MostRobots = 1_000;
    private const int MostProducts = 5_000;
    private const int MostPairs = 1_000_000;
    private const int LargestBatch = 1_000_000;

    /// <summary>Seconds for all tasks, each on its slowest robot. Many such sums still fit a long as ticks.</summary>
    private const double MostWork = 1e11;

    public static IEnumerable<Fault> Validate(Design design)
    {
        if (SizeFaults(design) is [var tooLarge, ..])
            return [tooLarge];
        var line = design.BatchLine;
        List<Fault> faults =
        [
            .. UnusedFields(design),
            .. FieldFaults.Ids("batch_line.robots", line.Robots.Select(robot => robot.Id), "robot"),
            .. FieldFaults.Ids("batch_line.products", line.Products.Select(product => product.Id), "product"),
            .. BatchSizeFaults(line),
            .. ProductOrderFaults(line),
            .. ProductFaults(design).Take(BadInputException.MostFaults),
            .. TimeFaults(design).Take(BadInputException.MostFaults),
        ];
        return faults.Count > 0 ? faults : WorkFaults(design);
    }

    private static Fault[] SizeFaults(Design design)
    {
        var (tasks, robots) = (design.Tasks.Count, design.BatchLine.Robots.Count);
        if (tasks > 0 && robots == 0)
            return [new Fault("batch_line.robots", "The design has no robots to do its tasks.")];
        return
        [
            .. FieldFaults.Count("tasks", tasks, "tasks", MostTasks),
            .. FieldFaults.Count("batch_line.robots", robots, "robots", MostRobots),
            .. FieldFaults.Count("batch_line.products", design.BatchLine.Products.Count, "products", MostProducts),
            .. FieldFaults.Count("batch_line.robots", (double)tasks * robots, "pairs of a task and a robot", MostPairs),
        ];
    }

    private static IEnumerable<Fault> UnusedFields(Design design)
    {
        if (design.PaceCase != Design.PaceOneofCase.None)
            yield return new Fault(
                design.HasCycleTime ? "cycle_time" : "demand",
                "A batch line has no pace: it makes one batch of each product as early as it can."
            );
        if (design.HasMaxStations)
            yield return new Fault(
                "max_stations",
                "A batch line has no limit on stations: it has one for each of its robots."
            );
    }

    private static IEnumerable<Fault> BatchSizeFaults(BatchLineParameters line) =>
        [
            .. line.HasBatchSize
                ? FieldFaults.Range("batch_line.batch_size", "The batch size", line.BatchSize, 1, LargestBatch)
                : [],
            .. line.Products.SelectMany(
                (product, index) =>
                    product.HasBatchSize
                        ? FieldFaults.Range(
                            $"batch_line.products[{index}].batch_size",
                            $"The batch size of product {product.Id}",
                            product.BatchSize,
                            1,
                            LargestBatch
                        )
                        : []
            ),
        ];

    private static List<Fault> ProductOrderFaults(BatchLineParameters line) =>
        PrecedenceFaults.Find(
            [
                .. line.Products.Select(product => new LineTask
                {
                    Id = product.Id,
                    Predecessors = { product.Predecessors },
                }),
            ],
            "batch_line.products",
            "Product"
        );

    private static IEnumerable<Fault> ProductFaults(Design design)
    {
        var products = new KnownIds(
            "batch_line.products",
            design.BatchLine.ProductsOrDefault().Select(product => product.Id)
        );
        var productOf = design.Tasks.ToDictionary(task => task.Id, task => task.Product);
        foreach (var (index, task) in design.Tasks.Index())
        {
            if (!products.Has(task.Product))
            {
                yield return new Fault(
                    $"tasks[{index}].product",
                    task.Product.Length == 0
                        ? $"Task {task.Id} names no product."
                        : products.Unknown($"Task {task.Id} belongs to product", task.Product)
                );
                continue;
            }
            foreach (var predecessor in task.Predecessors)
                if (productOf[predecessor] is var other && other != task.Product && products.Has(other))
                    yield return new Fault(
                        $"tasks[{index}].predecessors",
                        $"Task {task.Id} of product {task.Product} comes after task {predecessor} of product {other}. "
                            + "Tasks follow tasks of their own product; to order products, give a product predecessors."
                    );
        }
    }

    private static IEnumerable<Fault> TimeFaults(Design design)
    {
        var robots = new KnownIds("batch_line.robots", design.BatchLine.Robots.Select(robot => robot.Id));
        foreach (var (index, task) in design.Tasks.Index())
        {
            if (!task.HasTime && task.Times.Count == 0)
                yield return new Fault(
                    $"tasks[{index}].times",
                    $"No robot can do task {task.Id}. Give it times for the robots that can, or one time for all."
                );
            if (task.HasTime && task.Times.Count > 0)
                yield return FieldFaults.TimeAndTimes($"tasks[{index}].times", $"Task {task.Id}", "robot");
            if (DesignValidator.DurationFault(task.SetupTime) is { } setupFault)
                yield return new Fault($"tasks[{index}].setup_time", $"The set-up time of task {task.Id} {setupFault}");
            foreach (var fault in EntryFaults(robots, task, task.Times, "piece time"))
                yield return fault with
                {
                    Field = $"tasks[{index}].times[{fault.Field}]",
                };
            foreach (var fault in EntryFaults(robots, task, task.SetupTimes, "set-up time"))
                yield return fault with
                {
                    Field = $"tasks[{index}].setup_times[{fault.Field}]",
                };
        }
    }

    /// <summary>Each fault's field is the robot's id.</summary>
    private static IEnumerable<Fault> EntryFaults(
        KnownIds robots,
        LineTask task,
        IDictionary<string, double> times,
        string noun
    )
    {
        foreach (var (robot, seconds) in times)
            if (!robots.Has(robot))
                yield return new Fault(robot, robots.Unknown($"Task {task.Id} has a {noun} for robot", robot));
            else if (DesignValidator.DurationFault(seconds) is { } fault)
                yield return new Fault(robot, $"The {noun} of task {task.Id} on robot {robot} {fault}");
    }

    private static IEnumerable<Fault> WorkFaults(Design design)
    {
        var line = design.BatchLine;
        var sizes = line.ProductsOrDefault().ToDictionary(product => product.Id, line.BatchSizeOf);
        var work = design.Tasks.Sum(task =>
            task.SetupTimes.Values.Append(task.SetupTime).Max()
            + sizes[task.Product] * task.Times.Values.Append(task.Time).Max()
        );
        if (work > MostWork)
            yield return new Fault(
                "tasks",
                $"With their longest times the batches take {Wording.Seconds(work)} in all; the limit is {Wording.Seconds(MostWork)}. "
                    + "If a robot cannot do a task, leave it out of the task's times."
            );
    }
}
