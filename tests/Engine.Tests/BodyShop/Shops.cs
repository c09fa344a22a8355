using EventSourcedLines.Engine.Solving;
using EventSourcedLines.Formats;
using Google.Protobuf;

namespace EventSourcedLines.Engine.Tests.BodyShop;

/// <summary>Designs and layouts for the body shop's tests, in few words.</summary>
internal static class Shops
{
    public static Design Example(string name) =>
        Read<Design>(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "examples", "body-shop", $"{name}.yaml")));

    /// <summary>The paper's prices, a cycle of 100 s of which 60 s are left to work, and these tasks in YAML.</summary>
    public static Design With(params string[] tasks)
    {
        var design = Read<Design>($"tasks: [{string.Join(", ", tasks.Select(task => $"{{{task}}}"))}]");
        design.CycleTime = 100;
        design.BodyShop = Example("vehicle-1").BodyShop;
        design.BodyShop.HandlingTime = 40;
        design.BodyShop.TrackTime = 10;
        return design;
    }

    /// <summary>
    /// One text for each station: "2x" first if it is doubled, and robots divided by "|". A robot is its tool, or "-"
    /// for none, and then its tasks, each as "task", "task*copies" or "task*copies@vehicle".
    /// </summary>
    public static Layout Line(params string[] stations) =>
        new()
        {
            Stations =
            {
                stations.Select(text => new Station
                {
                    Doubled = text.StartsWith("2x", StringComparison.Ordinal),
                    Robots =
                    {
                        text.Replace("2x", "").Split('|', StringSplitOptions.RemoveEmptyEntries).Select(RobotOf),
                    },
                }),
            },
        };

    public static void Install(Design design, Layout line) =>
        design.BodyShop.ExistingLine.Add(
            line.Stations.Select(station => new ExistingStation
            {
                Doubled = station.Doubled,
                Tools = { station.Robots.Select(robot => robot.Type).Where(tool => tool.Length > 0) },
            })
        );

    public static SolveResult Solve(Design design, string method = "") =>
        LineSolver.Solve(
            design,
            new SolveOptions
            {
                Threads = 1,
                Method = method,
                TimeLimit = 600,
                WorkLimit = 50_000_000,
            }
        );

    public static double Figure(this Evaluation evaluation, string name) =>
        evaluation.Figures.Single(figure => figure.Name == name).Value;

    private static T Read<T>(string yaml)
        where T : IMessage<T>, new() =>
        MessageFile.Read<T>(new InputFile { Name = "test.yaml", Content = ByteString.CopyFromUtf8(yaml) });

    private static Robot RobotOf(string text)
    {
        var words = text.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return new Robot
        {
            Type = words[0].Trim('-'),
            Tasks =
            {
                words[1..]
                    .Select(word => word.Split('*', '@'))
                    .Select(parts => new Assignment
                    {
                        Task = parts[0],
                        Copies = parts.Length > 1 ? int.Parse(parts[1], null) : 0,
                        Vehicle = parts.ElementAtOrDefault(2) ?? "",
                    }),
            },
        };
    }
}
