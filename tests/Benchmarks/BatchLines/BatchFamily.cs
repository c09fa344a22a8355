namespace EventSourcedLines.Benchmarks.BatchLines;

/// <summary>
/// Constructed batch lines in the manner of Christensen, Janardhanan and Nielsen (2017): set-ups are longer than piece
/// times, and each product ends in one task that follows all its others.
/// </summary>
internal static class BatchFamily
{
    private const int Reach = 6;
    private const int MostPredecessors = 2;

    public static IReadOnlyList<(int Tasks, int Products, int Robots)> PaperSizes { get; } =
    [(20, 2, 5), (30, 3, 7), (40, 3, 9), (50, 4, 10)];

    /// <param name="scale">Multiplies every time.</param>
    public static Design Construct(
        (int Tasks, int Products, int Robots) size,
        int batch,
        int seed,
        HandOver handOver = HandOver.Batch,
        double scale = 1
    )
    {
        var random = new Random(seed * 1000 + size.Tasks);
        var line = new BatchLineParameters
        {
            Robots = { Enumerable.Range(1, size.Robots).Select(robot => new BatchRobot { Id = $"R{robot}" }) },
            Products =
            {
                Enumerable.Range(1, size.Products).Select(product => new BatchProduct { Id = $"P{product}" }),
            },
            BatchSize = batch,
            HandOver = handOver,
        };
        var design = new Design { BatchLine = line };
        foreach (var (index, product) in line.Products.Index())
            design.Tasks.Add(TasksOf(product.Id, (size.Tasks + index) / size.Products, random));
        foreach (var task in design.Tasks)
        foreach (var robot in line.Robots)
        {
            task.SetupTimes[robot.Id] = scale * random.Next(100, 301);
            task.Times[robot.Id] = scale * random.Next(20, 101);
        }
        return design;
    }

    private static List<LineTask> TasksOf(string product, int count, Random random)
    {
        var tasks = Enumerable
            .Range(1, count)
            .Select(number => new LineTask { Id = $"{product}.{number}", Product = product })
            .ToList();
        for (var index = 1; index < count - 1; index++)
            tasks[index]
                .Predecessors.Add(
                    Enumerable
                        .Range(0, random.Next(MostPredecessors + 1))
                        .Select(_ => tasks[index - random.Next(1, Math.Min(index, Reach) + 1)].Id)
                        .Distinct()
                );
        tasks[^1]
            .Predecessors.Add([
                .. tasks[..^1].Select(task => task.Id).Except(tasks.SelectMany(task => task.Predecessors)),
            ]);
        return tasks;
    }
}
