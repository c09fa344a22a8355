namespace EventSourcedLines.Engine.Solving;

/// <summary>The single goals that can be weighed, limited and traded against each other.</summary>
public static class Goals
{
    /// <summary>In the order in which they break ties.</summary>
    public static IReadOnlyList<Objective> All { get; } =
    [Objective.Cost, Objective.Area, Objective.Deviation, Objective.Stations, Objective.Reserve];

    public static double? Of(this GoalValues values, Objective goal) =>
        goal switch
        {
            Objective.Stations when values.HasStations => values.Stations,
            Objective.Cost when values.HasCost => values.Cost,
            Objective.Area when values.HasArea => values.Area,
            Objective.Deviation when values.HasDeviation => values.Deviation,
            Objective.Reserve when values.HasReserve => values.Reserve,
            _ => null,
        };

    public static GoalValues From(IEnumerable<(Objective Goal, double Value)> entries)
    {
        var values = new GoalValues();
        foreach (var (goal, value) in entries)
            GoalValues.Descriptor.FindFieldByName(Wording.Name(goal))?.Accessor.SetValue(values, value);
        return values;
    }

    public static IEnumerable<(Objective Goal, double Value)> Entries(this GoalValues values) =>
        All.Where(goal => values.Of(goal) is not null).Select(goal => (goal, values.Of(goal)!.Value));

    /// <summary>A goal's value is the figure of the same name.</summary>
    public static double ValueOf(this Evaluation evaluation, Objective goal)
    {
        var name = Wording.Name(goal);
        return evaluation.Figures.First(figure => figure.Name == name).Value;
    }

    /// <summary>1, or -1 for a goal that is maximised: the factor that makes less better.</summary>
    public static int Sign(this Objective goal) => goal.IsMaximised() ? -1 : 1;

    /// <summary>Two values of a goal that are closer than this differ only by rounding.</summary>
    public static double Rounding(double value) => 1e-10 + 1e-12 * Math.Abs(value);

    public static bool AreMetBy(this GoalValues limits, Evaluation evaluation) =>
        limits
            .Entries()
            .All(limit => limit.Goal.Sign() * (evaluation.ValueOf(limit.Goal) - limit.Value) <= Rounding(limit.Value));
}
