namespace EventSourcedLines.Engine.Evaluating;

/// <summary>Short ways to add to an evaluation.</summary>
internal static class Findings
{
    /// <param name="station">Its number from 1, or 0 when no one station is at fault.</param>
    public static void AddViolation(
        this Evaluation evaluation,
        string rule,
        string description,
        int station = 0,
        params IEnumerable<string> tasks
    ) =>
        evaluation.Violations.Add(
            new Violation
            {
                Rule = rule,
                Description = description,
                Station = station,
                Tasks = { tasks },
            }
        );

    public static void AddFigure(this Evaluation evaluation, string name, double value, string unit = "") =>
        evaluation.Figures.Add(
            new Figure
            {
                Name = name,
                Value = value,
                Unit = unit,
            }
        );

    /// <summary>The share of their time for which the line's robots work.</summary>
    public static void AddEfficiency(this Evaluation evaluation, double work, double available) =>
        evaluation.AddFigure("efficiency", Percent(work, available), "%");

    /// <summary>The same for one station or robot.</summary>
    public static Figure Utilisation(double work, double available) =>
        new()
        {
            Name = "utilisation",
            Value = Percent(work, available),
            Unit = "%",
        };

    private static double Percent(double part, double whole) => whole > 0 ? 100 * part / whole : 0;
}
