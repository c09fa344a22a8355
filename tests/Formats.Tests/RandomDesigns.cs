using EventSourcedLines.Engine.Validation;

namespace EventSourcedLines.Formats.Tests;

/// <summary>Valid designs of every line model, with ids and text chosen to trouble a table.</summary>
internal sealed class RandomDesigns(Random random)
{
    private static readonly string[] Pieces =
    [
        .. RandomMessages.Pieces,
        .. "Total|Summe|time|id|none|0|4.0|2,3|1, 2|2-3|[Parameters]|=\"7\"|'=x|+1|_x000D_|s|R1|value|Cycle time|;|<task times>".Split(
            '|'
        ),
    ];

    private readonly bool _isTame = random.Next(3) == 0;
    private int _serial;

    public Design Next()
    {
        var design = new Design { Title = Maybe(Text), Description = Maybe(Text) };
        var ids = Ids(random.Next(1, 9));
        foreach (var (index, id) in ids.Index())
        {
            var task = new LineTask
            {
                Id = id,
                Name = Maybe(Text),
                Predecessors = { Some(ids[..index]) },
            };
            foreach (var key in Some([Text(), "Zone"]))
                task.Attributes[key] = Text();
            design.Tasks.Add(task);
        }
        Action<Design>[] models = [RobotLine, BodyShop, CellLine, BatchLine];
        Pick(models)(design);
        if (design.BatchLine is null && Flip())
            design.MaxStations = random.Next(1, 50);
        if (design.BatchLine is null && Flip())
            design.CycleTime = Number() + 1;
        else if (design.BatchLine is null && Flip())
            design.Demand = new Demand { Units = 900, WorkingTime = 54_000.5 };
        DesignValidator.Ensure(design);
        return design;
    }

    private void RobotLine(Design design)
    {
        var isUncertain = random.Next(3) == 0;
        var (types, variants) = isUncertain ? ([], []) : (Ids(random.Next(4)), Ids(random.Next(3)));
        var line = design.RobotLine = new RobotLineParameters
        {
            RobotTypes = { types.Select(id => new RobotType { Id = id, Price = random.Next(3) * 1234.5 }) },
            Variants = { variants.Select(id => new ProductVariant { Id = id, Share = random.Next(4) }) },
            HandlingTime = Flip() ? Number() : 0,
            StationOrder = (StationOrder)random.Next(3),
        };
        if (Flip())
            line.RobotsPerStation = 2;
        if (design.Tasks.Count > 1 && !isUncertain)
            Pick([line.Together, line.Apart])
                .Add(new TaskGroup { Tasks = { design.Tasks[0].Id, design.Tasks[^1].Id } });
        if (isUncertain)
        {
            line.Risk = Flip() ? new RiskLimit() : new RiskLimit { Limit = 0.05, Scope = RiskScope.Line };
            design.Shapes.Add(
                new TimeShape
                {
                    Id = Ids(1)[0],
                    Distribution = new() { Samples = new() { Values = { 1.5, 2.125 } } },
                }
            );
        }
        foreach (var task in design.Tasks)
        {
            Time(task, types);
            foreach (var variant in Some(variants))
                task.Variants[variant] = new VariantWork { Time = Number() };
            if (isUncertain)
                Vary(task, design.Shapes[0].Id);
            else if (Flip())
                task.AllowedStations.Add([1, 234]);
        }
    }

    private void Vary(LineTask task, string shape)
    {
        task.Time = 2;
        task.Distribution = Pick<TimeDistribution>([
            new()
            {
                Normal = new() { Sd = 0.125 },
                Truncate = 3,
            },
            new() { LogNormal = new() },
            new() { Shape = shape },
            new()
            {
                Mixture = new()
                {
                    Modes =
                    {
                        new MixtureMode
                        {
                            Weight = 0.5,
                            Mean = 1,
                            Sd = 0.1,
                        },
                        new MixtureMode { Weight = 0.5, Mean = 3 },
                    },
                },
            },
            new()
            {
                Histogram = new() { Edges = { 1, 2.125, 3 }, Weights = { 3, 4 } },
            },
            new()
            {
                Samples = new()
                {
                    Values = { Enumerable.Range(0, random.Next(40) == 0 ? 2500 : 5).Select(_ => random.NextDouble()) },
                },
            },
        ]);
        if (task.Distribution is { Mixture: not null } or { Histogram: not null } or { Samples: not null })
            task.ClearTime();
    }

    private void BodyShop(Design design)
    {
        var (tools, vehicles) = (Ids(random.Next(1, 4)), Ids(random.Next(3)));
        var shop = design.BodyShop = new BodyShopParameters
        {
            HandlingTime = Number(),
            TrackPrice = Number(),
            AllowDoubling = Flip(),
            CapacityRule = (CapacityRule)random.Next(3),
            Vehicles = { vehicles },
            Tools =
            {
                tools.Select(id => new BodyShopTool
                {
                    Id = id,
                    PlatformRobotPrice = Number(),
                    Kinds = { Some(Enum.GetValues<TaskKind>()) },
                }),
            },
        };
        if (Flip())
            shop.ExistingLine.Add([new(), new() { Tools = { tools[0] } }, new()]);
        foreach (var task in design.Tasks)
        {
            (task.Kind, task.NeverDoubled) = ((TaskKind)random.Next(4), Flip());
            task.ApartFrom.Add(Some([.. design.Tasks.Select(other => other.Id).Where(id => id != task.Id)]));
            if (Flip())
                task.Copies = random.Next(3);
            if (task is not { HasCopies: true, Copies: 0 })
                Time(task, tools);
            foreach (var vehicle in Some(vehicles))
                task.Vehicles[vehicle] = Pick<VehicleWork>([
                    new(),
                    new() { Copies = 0 },
                    new() { Copies = 3, Time = Number() },
                    new() { Times = { [tools[0]] = 1 } },
                ]);
        }
    }

    private void CellLine(Design design)
    {
        var (types, parts) = (Ids(random.Next(1, 3)), Ids(random.Next(4)));
        design.CellLine = new CellLineParameters
        {
            ProcessTypes = { types.Select(id => new ProcessType { Id = id, Divisible = Flip() }) },
            Parts =
            {
                parts.Select(id => new CellPart
                {
                    Id = id,
                    Weight = Number(),
                    RobotLoadingTime = Number(),
                }),
            },
            Worker = Pick<HandlerOffer>([
                new(),
                new() { Price = 0 },
                new() { HourlyRate = Number(), WeightLimit = 10 },
            ]),
            Turntable = Pick<CellEquipment?>([null, new(), new() { Price = 250_000, Area = 3.125 }]),
            OperatingHours = 3296,
            MinShare = 1 + random.Next(50),
            PrecedenceRule = (PrecedenceRule)random.Next(3),
            Weights = Flip() ? null : new ObjectiveValues { Cost = 0.625 },
        };
        foreach (var task in design.Tasks)
        {
            (task.Time, task.ProcessType, task.Critical) = (Number(), Pick(types), Flip());
            task.Parts.Add(Some(parts));
        }
    }

    private void BatchLine(Design design)
    {
        var (robots, products) = (Ids(random.Next(1, 4)), Ids(random.Next(3)));
        design.BatchLine = new BatchLineParameters
        {
            Robots = { robots.Select(id => new BatchRobot { Id = id, Name = Maybe(Text) }) },
            Products =
            {
                products.Select(
                    (id, index) =>
                        new BatchProduct
                        {
                            Id = id,
                            BatchSize = 5,
                            Predecessors = { Some(products[..index]) },
                        }
                ),
            },
            HandOver = (HandOver)random.Next(3),
        };
        foreach (var task in design.Tasks)
        {
            Time(task, robots);
            (task.Product, task.SetupTime) = (products.FirstOrDefault(""), Flip() ? Number() : 0);
            foreach (var robot in Some(robots))
                task.SetupTimes[robot] = Number();
        }
    }

    private void Time(LineTask task, string[] robots)
    {
        foreach (var robot in Some(robots))
            task.Times[robot] = Number();
        if (task.Times.Count == 0)
            task.Time = Number();
    }

    private string[] Ids(int count)
    {
        var ids = new HashSet<string>();
        while (ids.Count < count)
            if ((_isTame ? $"{++_serial}" : Text()) is { Length: < 100 } id && !string.IsNullOrWhiteSpace(id))
                ids.Add(id);
        return [.. ids];
    }

    private string Text() => string.Concat(random.GetItems(Pieces, Pick([1, 1, 2, 3])));

    private double Number() =>
        Pick([0, 1, 1.125, 0.1 + 0.2, 1e-5, random.Next(9999) / 100.0, 100 * random.NextDouble()]);

    private string Maybe(Func<string> text) => Flip() ? text() : "";

    private bool Flip() => random.Next(2) == 0;

    private T Pick<T>(T[] choices) => choices[random.Next(choices.Length)];

    private List<T> Some<T>(T[] choices) => [.. choices.Where(_ => Flip())];
}
