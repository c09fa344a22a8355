namespace EventSourcedLines.Engine.Solving;

/// <summary>What holds for an objective in every line model.</summary>
public static class Objectives
{
    public static bool IsMaximised(this Objective objective) => objective == Objective.Reserve;

    /// <summary>Empty for counts, money and plain numbers.</summary>
    public static string Unit(this Objective objective) =>
        objective switch
        {
            Objective.CycleTime or Objective.Reserve or Objective.Makespan => "s",
            Objective.Area => "m²",
            _ => "",
        };
}
