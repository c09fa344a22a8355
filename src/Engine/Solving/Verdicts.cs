namespace EventSourcedLines.Engine.Solving;

/// <summary>A result in a few words, such as "10 stations, proved optimal".</summary>
public static class Verdicts
{
    public static string Of(Objective objective, SolveResult result) =>
        result switch
        {
            { Quality: Quality.Infeasible } => "infeasible: no layout exists",
            { Quality: Quality.Optimal } => $"{Value(objective, result.Objective)}, proved optimal",
            { HasObjective: true, HasBound: true } =>
                $"{Value(objective, result.Objective)}, not proved: the bound is {Wording.Number(result.Bound)}{Gap(result)}",
            { HasObjective: true } => $"{Value(objective, result.Objective)}, not proved",
            { HasBound: true } => $"no layout found; the bound is {Wording.Number(result.Bound)}",
            _ => "no layout found",
        };

    public static string Value(Objective objective, double value) =>
        objective switch
        {
            Objective.Stations => Wording.Count((long)value, "station"),
            Objective.Moves => Wording.Count((long)value, "moved task"),
            _ => $"{Wording.Name(objective).Replace('-', ' ')} {Wording.Number(value)} {objective.Unit()}".TrimEnd(),
        };

    private static string Gap(SolveResult result) =>
        result.Objective == 0 ? "" : $", a gap of {Math.Abs(1 - result.Bound / result.Objective) * 100:0.##}%";
}
