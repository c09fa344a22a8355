using EventSourcedLines.Engine.Fields;
using EventSourcedLines.Formats;
using Google.Protobuf;

namespace EventSourcedLines.Engine.Tests.CellLine;

/// <summary>The example, small designs written in YAML, and random ones.</summary>
internal static class CellDesigns
{
    /// <summary>Two welds and a test. The first weld can be split, and the second brings a part too heavy for a worker.</summary>
    private const string BracketYaml = """
        cycle_time: 40
        cell_line:
          process_types: [{id: weld, divisible: true}, {id: test, without_robots: true}]
          parts:
            - {id: plate, weight: 4, worker_loading_time: 3, robot_loading_time: 2}
            - {id: tube, weight: 12, worker_loading_time: 6, robot_loading_time: 5}
          station: {price: 100, area: 7}
          second_robot: {price: 20, area: 1.5}
          turntable: {price: 25, area: 3}
          worker: {hourly_rate: 2, area: 1, weight_limit: 10}
          handling_robot: {price: 18, area: 2.5}
          operating_hours: 8
          transfer_time: 2
          turn_time: 4
          positioning_time: 1
          overlap_time: 3
          min_share: 15
        tasks:
          - {id: seam, process_type: weld, time: 50, parts: [plate], critical: true}
          - {id: tack, process_type: weld, time: 7, parts: [plate, tube]}
          - {id: check, process_type: test, time: 30, predecessors: [seam, tack]}
        """;

    public static Design Bracket(params string[] settings) => Parse(BracketYaml, settings);

    /// <param name="settings">Each "path=value".</param>
    public static Design TwistBeam(params string[] settings) => Parse(Example("twist-beam.yaml"), settings);

    public static Design Parse(string yaml, params string[] settings)
    {
        var file = new InputFile { Name = "design.yaml", Content = ByteString.CopyFromUtf8(yaml) };
        var design = DesignReader.Read(new DesignSource { File = file }).Design;
        Settings.Apply(
            design,
            settings
                .Select(text => text.Split('='))
                .Select(halves => new Setting { Path = halves[0], Value = halves[1] })
        );
        return design;
    }

    public static Layout ManualPlan() =>
        MessageFile.Read<Layout>(
            new InputFile { Name = "plan.yaml", Content = ByteString.CopyFromUtf8(Example("manual-plan.yaml")) }
        );

    /// <summary>A layout from "a b:40 | b:60 c", where a number is a share.</summary>
    public static Layout LayoutOf(string text) =>
        new()
        {
            Stations =
            {
                from station in text.Split('|')
                let work = station.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(piece => piece.Split(':'))
                select new Station
                {
                    Robots =
                    {
                        new Robot
                        {
                            Tasks =
                            {
                                work.Select(halves => new Assignment
                                {
                                    Task = halves[0],
                                    Share = halves is [_, var share] ? int.Parse(share, null) : 0,
                                }),
                            },
                        },
                    },
                },
            },
        };

    /// <summary>Small enough for brute force: the more tasks can be split, the fewer shares each can have.</summary>
    public static Design Tiny(int seed)
    {
        var random = new Random(seed);
        var (minShare, divisible) = random.GetItems<(int, int)>(
            [(50, 4), (49, 3), (48, 3), (45, 2), (33, 1), (24, 1)],
            1
        )[0];
        return Random(random, random.Next(2, 6), minShare, divisible);
    }

    public static Design Random(Random random, int taskCount, int minShare, int mostDivisible)
    {
        var design = new Design { CycleTime = random.Next(14, 31), CellLine = Equipment(random) };
        design.CellLine.MinShare = minShare;
        if (random.Next(3) == 0)
            design.MaxStations = random.Next(2, taskCount + 3);
        var density = random.NextDouble() * Math.Min(0.6, 3.0 / taskCount);
        for (var number = 0; number < taskCount; number++)
        {
            var isWeld = design.Tasks.Count(task => task.ProcessType == "weld") < mostDivisible && random.Next(4) > 0;
            var task = new LineTask
            {
                ProcessType =
                    isWeld ? "weld"
                    : random.Next(4) > 0 ? "cut"
                    : "test",
                Time = random.Next(12) == 0 ? 0 : random.Next(1, isWeld ? 300 : 110) / 10.0,
                Critical = random.Next(4) == 0,
                Parts = { design.CellLine.Parts.Where(_ => random.Next(4) == 0).Select(part => part.Id) },
                Predecessors = { design.Tasks.Where(_ => random.NextDouble() < density).Select(other => other.Id) },
            };
            if (number > 0 && design.Tasks[^1].ProcessType == task.ProcessType && random.Next(5) == 0)
                task = design.Tasks[^1].Clone();
            task.Id = $"t{number}";
            design.Tasks.Add(task);
        }
        return design;
    }

    private static string Example(string name) =>
        File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "examples/cell-line", name));

    private static CellLineParameters Equipment(Random random)
    {
        var line = new CellLineParameters
        {
            ProcessTypes =
            {
                new ProcessType { Id = "weld", Divisible = true },
                new ProcessType { Id = "cut" },
                new ProcessType { Id = "test", WithoutRobots = true },
            },
            Parts = { Enumerable.Range(0, random.Next(5)).Select(NewPart) },
            Station = Item(12),
            SecondRobot = random.Next(5) > 0 ? Item(8) : null,
            Turntable = random.Next(5) > 0 ? Item(6) : null,
            Worker = random.Next(8) > 0 ? Handler(random.Next(3, 12)) : null,
            TransferTime = random.Next(5),
            TurnTime = random.Next(5),
            PositioningTime = random.Next(4) / 2.0,
            OverlapTime = random.Next(4) / 2.0,
            PrecedenceRule = random.Next(2) == 0 ? PrecedenceRule.Strict : PrecedenceRule.Shared,
            AllowDoubling = random.Next(4) == 0,
        };
        line.HandlingRobot = line.Worker is null || random.Next(8) > 0 ? Handler(random.Next(12, 40)) : null;
        return line;

        CellEquipment Item(int most) => new() { Price = random.Next(most), Area = random.Next(most) / 10.0 };

        HandlerOffer Handler(int limit) =>
            new()
            {
                Price = random.Next(5),
                Area = random.Next(5) / 10.0,
                WeightLimit = limit,
            };

        CellPart NewPart(int number)
        {
            var part = new CellPart { Id = $"p{number}", Weight = random.Next(6) };
            if (random.Next(12) > 0)
                part.WorkerLoadingTime = random.Next(8);
            if (random.Next(12) > 0)
                part.RobotLoadingTime = random.Next(8);
            return part;
        }
    }
}
