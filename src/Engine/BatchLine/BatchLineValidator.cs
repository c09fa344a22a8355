using EventSourcedLines.Engine.Precedence;
using EventSourcedLines.Engine.Validation;

namespace EventSourcedLines.Engine.BatchLine;

/// <summary>Checks a batch line. Every design that passes has a schedule.</summary>
internal static class BatchLineValidator
{
    public const int MostTasks = 20_000;
    public const int MostRobots = 1_000;
    public const int MostProducts = 5_000;
    public const int MostPairs = 1_000_000;
    public const int LargestBatch = 1_000_000;

    /// <summary>Seconds for all tasks, each on its slowest robot. Many such sums still fit a long as ticks.</summary>
    public const double MostWork = 1e11;

    public static IEnumerable<Fault> Validate(Design design)
    {
        if (SizeFault(design) is { } tooLarge)
            return [tooLarge];
        var line = design.BatchLine;
        List<Fault> faults =
        [
            .. UnusedFields(design),
            .. IdFaults(line.Robots.Select(robot => robot.Id), "robot"),
            .. IdFaults(line.Products.Select(product => product.Id), "product"),
            .. BatchSizeFaults(line),
            .. ProductOrderFaults(line),
            .. ProductFaults(design).Take(BadInputException.MostFaults),
            .. TimeFaults(design).Take(BadInputException.MostFaults),
        ];
        return faults.Count > 0 ? faults : WorkFaults(design);
    }

    private static Fault? SizeFault(Design design)
    {
        var (tasks, robots, products) = (
            design.Tasks.Count,
            design.BatchLine.Robots.Count,
            design.BatchLine.Products.Count
        );
        if (tasks > MostTasks)
            return new Fault("tasks", $"The design has {tasks} tasks; the limit for a batch line is {MostTasks}.");
        if (robots > MostRobots)
            return new Fault("batch_line.robots", $"The design has {robots} robots; the limit is {MostRobots}.");
        if (products > MostProducts)
            return new Fault(
                "batch_line.products",
                $"The design has {products} products; the limit is {MostProducts}."
            );
        if (tasks * robots > MostPairs)
            return new Fault(
                "batch_line.robots",
                $"{tasks} tasks and {robots} robots make {tasks * robots} pairs; the limit is {MostPairs}."
            );
        return tasks > 0 && robots == 0
            ? new Fault("batch_line.robots", "The design has no robots to do its tasks.")
            : null;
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

    private static IEnumerable<Fault> IdFaults(IEnumerable<string> ids, string noun)
    {
        var seen = new HashSet<string>();
        foreach (var (index, id) in ids.Index())
        {
            var fault =
                string.IsNullOrWhiteSpace(id) ? $"The {noun} has no id."
                : id.Length > DesignValidator.LongestId
                    ? $"The id is longer than {DesignValidator.LongestId} characters."
                : !seen.Add(id) ? $"The id {id} is used by more than one {noun}."
                : null;
            if (fault is not null)
                yield return new Fault($"batch_line.{noun}s[{index}].id", fault);
        }
    }

    private static IEnumerable<Fault> BatchSizeFaults(BatchLineParameters line)
    {
        if (line is { HasBatchSize: true, BatchSize: < 1 or > LargestBatch })
            yield return new Fault(
                "batch_line.batch_size",
                $"The batch size is {line.BatchSize}; it must be from 1 to {LargestBatch}."
            );
        foreach (var (index, product) in line.Products.Index())
            if (product is { HasBatchSize: true, BatchSize: < 1 or > LargestBatch })
                yield return new Fault(
                    $"batch_line.products[{index}].batch_size",
                    $"The batch size of product {product.Id} is {product.BatchSize}; it must be from 1 to {LargestBatch}."
                );
    }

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
        var products = design.BatchLine.ProductsOrDefault().Select(product => product.Id).ToHashSet();
        var productOf = design.Tasks.ToDictionary(task => task.Id, task => task.Product);
        foreach (var (index, task) in design.Tasks.Index())
        {
            if (!products.Contains(task.Product))
            {
                yield return new Fault(
                    $"tasks[{index}].product",
                    task.Product.Length == 0
                        ? $"Task {task.Id} names no product."
                        : $"Task {task.Id} belongs to product {task.Product}, which is not in batch_line.products."
                );
                continue;
            }
            foreach (var predecessor in task.Predecessors)
                if (productOf[predecessor] is var other && other != task.Product && products.Contains(other))
                    yield return new Fault(
                        $"tasks[{index}].predecessors",
                        $"Task {task.Id} of product {task.Product} comes after task {predecessor} of product {other}. "
                            + "Tasks follow tasks of their own product; to order products, give a product predecessors."
                    );
        }
    }

    private static IEnumerable<Fault> TimeFaults(Design design)
    {
        var robots = design.BatchLine.Robots.Select(robot => robot.Id).ToHashSet();
        foreach (var (index, task) in design.Tasks.Index())
        {
            if (!task.HasTime && task.Times.Count == 0)
                yield return new Fault(
                    $"tasks[{index}].times",
                    $"No robot can do task {task.Id}. Give it times for the robots that can, or one time for all."
                );
            if (task.HasTime && task.Times.Count > 0)
                yield return new Fault(
                    $"tasks[{index}].time",
                    $"Task {task.Id} has both one time for all robots and times by robot. Keep one of the two."
                );
            if (DesignValidator.DurationFault(task.SetupTime) is { } setupFault)
                yield return new Fault($"tasks[{index}].setup_time", $"The set-up time of task {task.Id} {setupFault}");
            foreach (var (robot, seconds) in task.Times)
                if (EntryFault(task, "piece time", robot, seconds) is { } fault)
                    yield return new Fault($"tasks[{index}].times[{robot}]", fault);
            foreach (var (robot, seconds) in task.SetupTimes)
                if (EntryFault(task, "set-up time", robot, seconds) is { } fault)
                    yield return new Fault($"tasks[{index}].setup_times[{robot}]", fault);
        }

        string? EntryFault(LineTask task, string noun, string robot, double seconds) =>
            !robots.Contains(robot)
                ? $"Task {task.Id} has a {noun} for robot {robot}, which is not in batch_line.robots."
            : DesignValidator.DurationFault(seconds) is { } fault
                ? $"The {noun} of task {task.Id} on robot {robot} {fault}"
            : null;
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
