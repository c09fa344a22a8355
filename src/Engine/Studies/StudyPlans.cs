using EventSourcedLines.Engine.Fields;
using EventSourcedLines.Engine.Validation;

namespace EventSourcedLines.Engine.Studies;

/// <summary>The register of studies, and what their plans share.</summary>
public static class StudyPlans
{
    /// <summary>A plan that would go on past this many parts is ended with what it has.</summary>
    public const int MostParts = 2000;

    /// <param name="options">Completed options that hold a study.</param>
    public static IStudyPlan Of(Design design, SolveOptions options)
    {
        var forParts = options.Clone();
        forParts.Study = null;
        return options.Study.KindCase switch
        {
            Study.KindOneofCase.Sweep => new SweepPlan(design, forParts, options.Study.Sweep),
            Study.KindOneofCase.WeightGrid => new WeightGridPlan(design, forParts, options.Study.WeightGrid),
            Study.KindOneofCase.Front => new FrontPlan(design, forParts, options.Study.Front),
            _ => throw new BadInputException("options.study", "The study is of no kind."),
        };
    }

    /// <summary>True for a study that is carried out as many solves.</summary>
    public static bool HasParts(SolveOptions options) => options.Study is { Simulation: null };

    /// <summary>The design that a part solves.</summary>
    public static Design DesignFor(Design design, IEnumerable<Setting> settings)
    {
        var changed = design.Clone();
        Settings.Apply(changed, settings);
        return changed;
    }

    public static StudyPoint PointOf(SolvedPart solved, IEnumerable<double> coordinates)
    {
        var result = solved.Result;
        var point = new StudyPoint
        {
            Coordinates = { coordinates },
            Quality = result.Quality,
            Figures = { result.Evaluation?.Figures ?? [] },
            Part = solved.Number,
        };
        if (result.HasObjective)
            point.Objective = result.Objective;
        if (result.HasBound)
            point.Bound = result.Bound;
        return point;
    }

    public static IReadOnlyList<StudyPart> NextWave(IStudyPlan plan, IReadOnlyList<SolvedPart> solved) =>
        [.. plan.NextParts(solved).Take(MostParts - solved.Count)];

    /// <summary>A study's result in the form that every run has.</summary>
    public static SolveResult ResultOf(StudyResult study, double solveSeconds) =>
        new()
        {
            Study = study,
            SolveSeconds = Math.Round(solveSeconds, 6),
            Quality =
                study.Points.Any(point => point.HasObjective) ? (study.Proved ? Quality.Optimal : Quality.Feasible)
                : study.Proved ? Quality.Infeasible
                : Quality.Unknown,
        };
}
