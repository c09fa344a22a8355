using EventSourcedLines.Engine.Fields;
using EventSourcedLines.Engine.Validation;

namespace EventSourcedLines.Engine.Studies;

/// <summary>The register of studies, and what their plans share.</summary>
public static class StudyPlans
{
    /// <summary>A plan that would go on past this many trials is ended with what it has.</summary>
    public const int MostTrials = 2000;

    /// <param name="options">Completed options that hold a study.</param>
    public static IStudyPlan Of(Design design, SolveOptions options)
    {
        var forTrials = options.Clone();
        forTrials.Study = null;
        return options.Study.KindCase switch
        {
            Study.KindOneofCase.Sweep => new SweepPlan(design, forTrials, options.Study.Sweep),
            Study.KindOneofCase.WeightGrid => new WeightGridPlan(design, forTrials, options.Study.WeightGrid),
            Study.KindOneofCase.Front => new FrontPlan(design, forTrials, options.Study.Front),
            _ => throw new BadInputException("options.study", "The study is of no kind."),
        };
    }

    /// <summary>True for a study that is carried out as many solves.</summary>
    public static bool HasTrials(SolveOptions options) => options.Study is { Simulation: null };

    /// <summary>The design that a trial solves.</summary>
    public static Design DesignFor(Design design, IEnumerable<Setting> settings)
    {
        var changed = design.Clone();
        Settings.Apply(changed, settings);
        return changed;
    }

    public static StudyPoint PointOf(SolvedTrial solved, IEnumerable<double> coordinates)
    {
        var result = solved.Result;
        var point = new StudyPoint
        {
            Coordinates = { coordinates },
            Quality = result.Quality,
            Figures = { result.Evaluation?.Figures ?? [] },
            Trial = solved.Number,
        };
        if (result.HasObjective)
            point.Objective = result.Objective;
        if (result.HasBound)
            point.Bound = result.Bound;
        return point;
    }

    public static IReadOnlyList<StudyTrial> NextWave(IStudyPlan plan, IReadOnlyList<SolvedTrial> solved) =>
        [.. plan.NextTrials(solved).Take(MostTrials - solved.Count)];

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
