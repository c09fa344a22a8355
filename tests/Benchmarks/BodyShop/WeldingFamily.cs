using EventSourcedLines.Engine.BodyShop;

namespace EventSourcedLines.Benchmarks.BodyShop;

/// <summary>One case of the family.</summary>
/// <param name="Prices">The name of its ratio of robot price to equipment price.</param>
internal sealed record WeldingCase(bool Enlarged, int DeadPercent, string Prices, Design Design);

/// <summary>
/// Constructed cases after section 4.1 of Michels, Lopes, Sikora and Magatão (2018): one set of 40 tasks under eight
/// dead times, four price ratios and two pools of tools. The paper gives no precedence, so that rule is ours.
/// </summary>
internal static class WeldingFamily
{
    private const int GeometryTasks = 13;
    private const int StudTasks = 4;
    private const int FinishingTasks = 23;
    private const double Cycle = 1000;

    // The paper's shortest lines have four platforms, so no chain of its geometry tasks can be longer.
    private const int JoiningSteps = 4;

    // With a robot at twice the welding gun, these parts add up to the prices of the paper's case study.
    private const double WeldingGun = 6.9;
    private const double StudGun = 4.6;
    private const double Gripper = 6;
    private const double StaticWeldingGun = 10.1;
    private const double StaticStudGun = 6;

    private static readonly (string Name, double Ratio)[] PriceRatios =
    [
        ("practical", 2),
        ("equal", 1),
        ("high", 30),
        ("low", 1.0 / 30),
    ];

    public static IEnumerable<WeldingCase> Cases(int seed)
    {
        var tasks = Tasks(new Random(seed));
        return from enlarged in new[] { false, true }
            from deadPercent in Enumerable.Range(0, 8).Select(step => 10 * step)
            from prices in PriceRatios
            select new WeldingCase(
                enlarged,
                deadPercent,
                prices.Name,
                new Design
                {
                    CycleTime = Cycle,
                    Tasks = { tasks },
                    BodyShop = Parameters(deadPercent, prices.Ratio * WeldingGun, enlarged),
                }
            );
    }

    private static List<LineTask> Tasks(Random random)
    {
        var tasks = new List<LineTask>();
        var steps = Enumerable.Range(0, JoiningSteps).Select(_ => new List<LineTask>()).ToArray();
        for (var index = 0; index < GeometryTasks; index++)
        {
            var step = index * JoiningSteps / GeometryTasks;
            var task = Add(TaskKind.Geometry);
            if (step > 0)
                task.Predecessors.Add(new[] { Pick(steps[step - 1]).Id, Pick(steps[step - 1]).Id }.Distinct());
            steps[step].Add(task);
        }

        // A point can be welded once its parts are joined. Two in three are covered up by a later joining step.
        for (var index = 0; index < StudTasks + FinishingTasks; index++)
        {
            var task = Add(index < StudTasks ? TaskKind.Stud : TaskKind.Finishing);
            var step = random.Next(JoiningSteps);
            task.Predecessors.Add(Pick(steps[step]).Id);
            if (step + 1 < JoiningSteps && random.Next(3) > 0)
                Pick(steps[random.Next(step + 1, JoiningSteps)]).Predecessors.Add(task.Id);
        }
        return tasks;

        LineTask Pick(List<LineTask> among) => among[random.Next(among.Count)];

        LineTask Add(TaskKind kind)
        {
            tasks.Add(
                new LineTask
                {
                    Id = $"{tasks.Count + 1}",
                    Kind = kind,
                    Copies = random.Next(1, 21),
                    Time = random.Next(21, 78),
                }
            );
            return tasks[^1];
        }
    }

    private static BodyShopParameters Parameters(int deadPercent, double robot, bool enlarged)
    {
        var shop = new BodyShopParameters
        {
            HandlingTime = Cycle * deadPercent / 100,
            TrackTime = Cycle / 10,
            TransporterSlowdown = BodyShopModel.UsualSlowdown,
            RobotsPerStation = 4,
            PlatformPrice = 4.2,
            TrackPrice = 10.3,
            TransporterPrice = robot + Gripper,
        };
        (string Prefix, double Time, double Price)[] grades = [("", 1, 1), ("fast-", 0.6, 2)];
        foreach (var (prefix, time, price) in grades.Take(enlarged ? 2 : 1))
        {
            Offer("weld", WeldingGun, StaticWeldingGun, TaskKind.Geometry, TaskKind.Finishing);
            Offer("stud", StudGun, StaticStudGun, TaskKind.Stud);

            void Offer(string id, double held, double standing, params TaskKind[] kinds) =>
                shop.Tools.Add(
                    new BodyShopTool
                    {
                        Id = prefix + id,
                        Kinds = { kinds },
                        TimeFactor = time,
                        PlatformRobotPrice = price * (robot + held),
                        TransporterPrice = price * (robot + Gripper + standing),
                    }
                );
        }
        return shop;
    }
}
