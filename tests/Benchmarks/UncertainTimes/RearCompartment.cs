using System.Globalization;
using System.Text;
using EventSourcedLines.Engine.Statistics;

namespace EventSourcedLines.Benchmarks.UncertainTimes;

/// <summary>Constructs the example of a rear compartment, and writes its files.</summary>
internal static class RearCompartment
{
    private static readonly (int Primary, int Secondary)[] Steps =
    [
        (10, 30),
        (9, 28),
        (8, 27),
        (8, 27),
        (8, 26),
        (8, 26),
        (7, 25),
        (7, 25),
    ];

    // Table 5 of the paper, for welding on small, medium and high sheet thickness.
    private static readonly (double Time, double Range)[] PrimaryTimes = [(3, 0.078), (3.2, 0.110), (3.5, 0.117)];
    private static readonly (double Time, double Range)[] SecondaryTimes = [(2.3, 0.083), (2.5, 0.099), (2.8, 0.111)];

    public static Benchmark Entry { get; } =
        new("weld-example", "--output FOLDER [--joints N] [--samples N] [--seed N] [--actual]", Write);

    public static Design Design()
    {
        var random = new Random(2024);
        var design = new Design
        {
            CycleTime = 30,
            RobotLine = new RobotLineParameters
            {
                RobotsPerStation = 4,
                Risk = new RiskLimit { Limit = 0.05 },
            },
        };
        List<string> fixing = [];
        foreach (var (step, (primary, secondary)) in Steps.Index())
        {
            fixing = AddWelds($"P{step + 1}", primary, PrimaryTimes, fixing);
            AddWelds($"S{step + 1}", secondary, SecondaryTimes, fixing);
        }
        return design;

        List<string> AddWelds(string prefix, int count, (double Time, double Range)[] times, List<string> after)
        {
            var ids = Enumerable.Range(1, count).Select(number => $"{prefix}-{number}").ToList();
            foreach (var id in ids)
            {
                var (time, range) = times[random.Next(times.Length)];
                design.Tasks.Add(
                    new LineTask
                    {
                        Id = id,
                        Time = time,
                        Predecessors = { after },
                        Distribution = new() { Standard = new StandardTime { Range = range } },
                    }
                );
            }
            return ids;
        }
    }

    private static bool Write(Arguments arguments)
    {
        var folder = Directory.CreateDirectory(arguments.Required("--output")).FullName;
        var (design, samples, seed) = (Design(), arguments.Number("--samples", 100), arguments.Number("--seed", 1));
        File.WriteAllText(Path.Combine(folder, "rear-compartment.yaml"), AsYaml(design));
        File.WriteAllText(
            Path.Combine(folder, "synthetic-joints.csv"),
            AsSheet(SyntheticWelds.Joints(arguments.Number("--joints", 120), samples, seed))
        );
        if (arguments.Has("--actual"))
            File.WriteAllText(
                Path.Combine(folder, "synthetic-actual-times.csv"),
                AsSheet(SyntheticWelds.ActualTimes(design, samples, seed))
            );
        return true;
    }

    private static string AsSheet(TimeSet set) =>
        "Synthetic weld times: constructed and not measured\njoint,times [ms]\n"
        + string.Concat(
            set.Series.Select(series =>
                $"{series.Id},{string.Join(',', series.Samples.Select(seconds => Math.Round(1000 * seconds)))}\n"
            )
        );

    // One line a task, with each list of predecessors written once.
    private static string AsYaml(Design design)
    {
        var text = new StringBuilder(
            """
            title: Rear compartment (synthetic)
            description: >-
              Constructed after the description in Stade, Spoor, Manns and Ovtcharova (2024), whose data is not public. From the
              paper: 279 welds, 65 of them primary, in 8 joining steps; the precedence rule; 4 robots a station; the cycle; the
              standard times and ranges. Constructed: the welds of each step and the sheet thickness of each weld.
            cycle_time: 30
            robot_line: {robots_per_station: 4, risk: {limit: 0.05}}
            tasks:

            """
        );
        var anchored = new HashSet<string>();
        foreach (var task in design.Tasks)
        {
            var step = task.Predecessors.FirstOrDefault()?.Split('-')[0];
            var after =
                step is null ? ""
                : anchored.Add(step) ? $", predecessors: &{step} [{string.Join(", ", task.Predecessors)}]"
                : $", predecessors: *{step} ";
            text.Append(
                CultureInfo.InvariantCulture,
                $"  - {{id: {task.Id}, time: {task.Time}, distribution: {{standard: {{range: {task.Distribution.Standard.Range}}}}}{after}}}\n"
            );
        }
        return text.ToString();
    }
}
