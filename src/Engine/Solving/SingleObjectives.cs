namespace EventSourcedLines.Engine.Solving;

/// <summary>The single objectives that can be weighed, limited and traded against each other.</summary>
internal static class SingleObjectives
{
    /// <summary>In the order in which they break ties.</summary>
    public static IReadOnlyList<Objective> All { get; } =
    [Objective.Cost, Objective.Area, Objective.Deviation, Objective.Stations, Objective.Reserve];

    public static double? Of(this ObjectiveValues values, Objective objective) =>
        objective switch
        {
            Objective.Stations when values.HasStations => values.Stations,
            Objective.Cost when values.HasCost => values.Cost,
            Objective.Area when values.HasArea => values.Area,
            Objective.Deviation when values.HasDeviation => values.Deviation,
            Objective.Reserve when values.HasReserve => values.Reserve,
            _ => null,
        };

    public static ObjectiveValues From(IEnumerable<(Objective Objective, double Value)> entries)
    {
        var values = new ObjectiveValues();
        foreach (var (objective, value) in entries)
            ObjectiveValues.Descriptor.FindFieldByName(Wording.Name(objective))?.Accessor.SetValue(values, value);
        return values;
    }

    public static IEnumerable<(Objective Objective, double Value)> Entries(this ObjectiveValues values) =>
        All.Where(objective => values.Of(objective) is not null)
            .Select(objective => (objective, values.Of(objective)!.Value));

    /// <summary>An objective's value is the figure of the same name.</summary>
    public static double ValueOf(this Evaluation evaluation, Objective objective)
    {
        var name = Wording.Name(objective);
        return evaluation.Figures.First(figure => figure.Name == name).Value;
    }

    /// <summary>1, or -1 for an objective that is maximised: the factor that makes less better.</summary>
    public static int Sign(this Objective objective) => objective.IsMaximised() ? -1 : 1;

    /// <summary>Two values of an objective that are closer than this differ only by rounding.</summary>
    public static double Rounding(double value) => 1e-10 + 1e-12 * Math.Abs(value);

    public static bool AreMetBy(this ObjectiveValues limits, Evaluation evaluation) =>
        limits
            .Entries()
            .All(limit =>
                limit.Objective.Sign() * (evaluation.ValueOf(limit.Objective) - limit.Value) <= Rounding(limit.Value)
            );
}
