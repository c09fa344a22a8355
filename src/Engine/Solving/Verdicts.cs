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
        Wording.Name(objective) switch
        {
            "stations" => Wording.Count((long)value, "station"),
            var name => $"{name.Replace('-', ' ')} {Wording.Number(value)}{(name is "cycle-time" ? " s" : "")}",
        };

    private static string Gap(SolveResult result) =>
        result.Objective == 0 ? "" : $", a gap of {Math.Abs(1 - result.Bound / result.Objective) * 100:0.##}%";
}
