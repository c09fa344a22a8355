namespace EventSourcedLines.Engine.Tests.BodyShop;

/// <summary>Seeded designs that use every rule of the model in turn.</summary>
internal static class RandomShops
{
    public static Design Make(int seed, int mostTasks, int mostCopies, int longest)
    {
        var random = new Random(seed);
        var shop = new BodyShopParameters
        {
            HandlingTime = OneIn(12) ? random.Next(9, 14) : random.Next(6),
            TrackTime = random.Next(OneIn(6) ? 12 : 3),
            TransporterSlowdown = OneIn(3) ? 1 : 1.5,
            RobotsPerStation = random.Next(1, 4),
            PlatformPrice = Price(5),
            TrackPrice = Price(8),
            TransporterPrice = Price(12),
            CapacityRule = OneIn(3) ? CapacityRule.PerRobot : CapacityRule.Pooled,
            AllowDoubling = !OneIn(6),
            Tools = { Tool("weld", 1, TaskKind.Geometry, TaskKind.Finishing), Tool("stud", 1, TaskKind.Stud) },
        };
        if (OneIn(3))
            shop.Tools.Add(OneIn(3) ? Tool("any", 1) : Tool("fast", 0.5, TaskKind.Geometry, TaskKind.Finishing));
        if (OneIn(5))
            shop.Vehicles.Add(["a", "b"]);
        if (OneIn(4))
            Install();

        var design = new Design { CycleTime = 10, BodyShop = shop };
        if (OneIn(3))
            design.MaxStations = random.Next(2, 2 * mostTasks + 1);
        for (
            var count = random.Next(mostTasks / 2, mostTasks + 1) - shop.Vehicles.Count / 2;
            design.Tasks.Count < count;

        )
            design.Tasks.Add(Task(design.Tasks));
        return design;

        bool OneIn(int chances) => random.Next(chances) == 0;

        double Price(int most) => OneIn(6) ? 0 : random.Next(10, 10 * most) / 10.0;

        double Time() => OneIn(15) ? 0 : random.Next(1, 2 * longest + 1) / 2.0;

        int Copies() => OneIn(8) ? 0 : random.Next(1, mostCopies + 1);

        BodyShopTool Tool(string id, double factor, params TaskKind[] kinds)
        {
            var tool = new BodyShopTool
            {
                Id = id,
                TimeFactor = factor,
                Kinds = { kinds },
                PlatformRobotPrice = Price(15) / factor,
                TransporterPrice = (OneIn(8) ? 0 : 8) + Price(15) / factor,
            };
            if (OneIn(6))
                tool.ClearTransporterPrice();
            else if (OneIn(10))
                tool.ClearPlatformRobotPrice();
            return tool;
        }

        void Install()
        {
            shop.FixedLine = OneIn(3);
            for (int station = 0, count = 1 + 2 * random.Next(shop.FixedLine ? 2 : 0, 4); station < count; station++)
            {
                var isPlatform = station % 2 == 1;
                var offered = shop
                    .Tools.Where(tool => isPlatform ? tool.HasPlatformRobotPrice : tool.HasTransporterPrice)
                    .ToList();
                var robots = offered.Count == 0 ? 0 : random.Next((isPlatform ? shop.RobotsPerStation : 1) + 1);
                shop.ExistingLine.Add(
                    new ExistingStation
                    {
                        Doubled = shop.AllowDoubling && OneIn(4),
                        Tools = { Enumerable.Range(0, robots).Select(_ => offered[random.Next(offered.Count)].Id) },
                    }
                );
            }
        }

        LineTask Task(IList<LineTask> earlier)
        {
            var task = new LineTask
            {
                Id = $"t{earlier.Count}",
                Kind =
                    OneIn(3) ? TaskKind.Geometry
                    : OneIn(3) ? TaskKind.Stud
                    : TaskKind.Finishing,
                Copies = Copies(),
                NeverDoubled = OneIn(10),
                Predecessors = { earlier.Where(_ => OneIn(1 + mostTasks / 3)).Select(other => other.Id) },
                ApartFrom = { earlier.Where(_ => OneIn(mostTasks * mostTasks / 2)).Select(other => other.Id) },
            };
            if (OneIn(2 * mostTasks))
                task.Times.Add(
                    shop.Tools.Where((_, index) => index == 0 || OneIn(2)).ToDictionary(tool => tool.Id, _ => Time())
                );
            else
                task.Time = Time();
            foreach (var vehicle in shop.Vehicles.Where(_ => OneIn(2)))
                task.Vehicles[vehicle] = OneIn(2)
                    ? new VehicleWork { Copies = Copies() }
                    : new VehicleWork { Time = Time() };
            return task;
        }
    }
}
