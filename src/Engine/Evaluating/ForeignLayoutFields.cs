namespace EventSourcedLines.Engine.Evaluating;

/// <summary>The groups of a layout's fields that only some line models have.</summary>
[Flags]
internal enum LayoutFields
{
    None = 0,
    Doubled = 1,
    Copies = 2,
    Cells = 4,
    RobotType = 8,
}

/// <summary>Reports decisions of other line models, which a reader of the layout would believe to have been judged.</summary>
internal static class ForeignLayoutFields
{
    public static void Check(Layout layout, LayoutFields own, Evaluation evaluation)
    {
        for (var index = 0; index < layout.Stations.Count; index++)
            if (FirstIn(layout.Stations[index], ~own) is { } field)
                evaluation.AddViolation(
                    "unused_field",
                    $"Station {index + 1} sets {field}, which this line model does not use.",
                    index + 1
                );
    }

    private static string? FirstIn(Station station, LayoutFields foreign)
    {
        var (cells, copies) = (foreign.HasFlag(LayoutFields.Cells), foreign.HasFlag(LayoutFields.Copies));
        foreach (var robot in station.Robots)
        foreach (var work in robot.Tasks)
        {
            if (cells && work.Share is not (0 or 100))
                return "share";
            if (copies && (work.Copies is not (0 or 1) || work.Vehicle.Length > 0))
                return work.Vehicle.Length > 0 ? "vehicle" : "copies";
        }
        if (foreign.HasFlag(LayoutFields.RobotType) && station.Robots.Any(robot => robot.Type.Length > 0))
            return "a robot's type";
        return station switch
        {
            { Doubled: true } when foreign.HasFlag(LayoutFields.Doubled) => "doubled",
            { SecondRobot: true } when cells => "second_robot",
            { Turntable: true } when cells => "turntable",
            { Loading: not Handler.Unspecified } when cells => "loading",
            { Transfer: not Handler.Unspecified } when cells => "transfer",
            _ => null,
        };
    }
}
