namespace EventSourcedLines.Engine.Tests.RobotLine.Rules;

/// <summary>Designs and layouts written briefly.</summary>
internal static class Written
{
    /// <summary>JSON with single quotes.</summary>
    public static Design DesignOf(string json) => Design.Parser.ParseJson(json.Replace('\'', '"'));

    /// <summary>A station is its robots between bars; a robot is an optional "type:" and its tasks between spaces.</summary>
    public static Layout LayoutOf(params string[] stations) =>
        new() { Stations = { stations.Select(text => new Station { Robots = { Split(text, '|').Select(RobotOf) } }) } };

    public static string[] Words(Layout layout) =>
        [
            .. layout.Stations.Select(station =>
                string.Join(
                    '|',
                    station.Robots.Select(robot =>
                        $"{robot.Type}:{string.Join(' ', robot.Tasks.Select(one => one.Task))}".TrimStart(':')
                    )
                )
            ),
        ];

    public static double Figure(this Evaluation evaluation, string name) =>
        evaluation.Figures.Single(figure => figure.Name == name).Value;

    private static Robot RobotOf(string text)
    {
        var parts = text.Split(':');
        return new Robot
        {
            Type = parts.Length > 1 ? parts[0] : "",
            Tasks = { Split(parts[^1], ' ').Select(task => new Assignment { Task = task }) },
        };
    }

    private static string[] Split(string text, char separator) =>
        text.Split(separator, StringSplitOptions.RemoveEmptyEntries);
}
