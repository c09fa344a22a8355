using EventSourcedLines.Engine.Solving;
using EventSourcedLines.Formats;
using Google.Protobuf;

namespace EventSourcedLines.Engine.Tests.BatchLine;

/// <summary>Designs and layouts for the batch line's tests.</summary>
internal static class BatchDesigns
{
    public static Design TwoProducts(int batch = 5, HandOver handOver = HandOver.Batch)
    {
        var content = File.ReadAllBytes(
            Path.Combine(AppContext.BaseDirectory, "examples/batch-line/two-products.yaml")
        );
        var design = DesignReader
            .Read(new DesignSource { File = new() { Content = ByteString.CopyFrom(content) } })
            .Design;
        (design.BatchLine.BatchSize, design.BatchLine.HandOver) = (batch, handOver);
        return design;
    }

    /// <summary>A line with the robots R1, R2 and so on.</summary>
    public static Design Line(int robots, int batch, HandOver handOver, params LineTask[] tasks) =>
        new()
        {
            BatchLine = new()
            {
                Robots = { Enumerable.Range(1, robots).Select(robot => new BatchRobot { Id = $"R{robot}" }) },
                BatchSize = batch,
                HandOver = handOver,
            },
            Tasks = { tasks },
        };

    public static LineTask Job(string id, double setup, double piece, params string[] predecessors) =>
        new()
        {
            Id = id,
            SetupTime = setup,
            Time = piece,
            Predecessors = { predecessors },
        };

    /// <summary>The tasks of R1, R2 and so on, each list separated by spaces.</summary>
    public static Layout LayoutOf(params string[] robots) =>
        new()
        {
            Stations =
            {
                robots.Select(
                    (tasks, index) =>
                        new Station
                        {
                            Robots =
                            {
                                new Robot
                                {
                                    Type = $"R{index + 1}",
                                    Tasks =
                                    {
                                        tasks
                                            .Split(' ', StringSplitOptions.RemoveEmptyEntries)
                                            .Select(task => new Assignment { Task = task }),
                                    },
                                },
                            },
                        }
                ),
            },
        };

    public static SolveResult Solve(Design design, string method = "", long work = 0, int threads = 1) =>
        LineSolver.Solve(
            design,
            new SolveOptions
            {
                Method = method,
                WorkLimit = work,
                Threads = threads,
            }
        );

    public static double Figure(this Evaluation evaluation, string name) =>
        evaluation.Figures.Single(figure => figure.Name == name).Value;

    /// <summary>
    /// Whole seconds, with every feature now and then: zero times, robots that are alike or cannot do a task, batch sizes by
    /// product, an order of products, and tasks listed before their predecessors.
    /// </summary>
    public static Design RandomLine(int seed, int tasks, int robots)
    {
        var random = new Random(seed);
        var design = Line(robots, random.Next(1, 6), random.Next(2) == 0 ? HandOver.Batch : HandOver.Piece);
        var products = design.BatchLine.Products;
        for (var left = random.Next(1, 4 + tasks / 10); left > 0; left--)
        {
            var product = new BatchProduct { Id = $"P{left}" };
            if (random.Next(3) == 0)
                product.BatchSize = random.Next(1, 6);
            if (products.Count > 0 && random.Next(4) == 0)
                product.Predecessors.Add(products[random.Next(products.Count)].Id);
            products.Add(product);
        }

        var (zeros, alike) = (random.Next(4) == 0 ? 0.5 : 0.02, random.Next(4) == 0);
        int Time() => random.NextDouble() < zeros ? 0 : random.Next(1, 20);
        for (var index = 0; index < tasks; index++)
        {
            var task = new LineTask { Id = $"t{index}", Product = products[random.Next(products.Count)].Id };
            task.Predecessors.Add(
                design
                    .Tasks.Where(other => other.Product == task.Product && random.Next(2 + tasks / 4) == 0)
                    .Select(other => other.Id)
            );
            if (alike && random.Next(6) > 0)
                (task.Time, task.SetupTime) = (Time(), Time());
            else
            {
                var surely = random.Next(robots);
                foreach (
                    var (_, robot) in design
                        .BatchLine.Robots.Index()
                        .Where(robot => robot.Index == surely || random.Next(4) > 0)
                )
                    (task.Times[robot.Id], task.SetupTimes[robot.Id]) = (Time(), Time());
            }
            design.Tasks.Insert(random.Next(index + 1), task);
        }
        return design;
    }
}
