namespace EventSourcedLines.Formats.Charts;

/// <summary>Picks the chart that suits a study's kind.</summary>
public static class StudyCharts
{
    internal static readonly LegendEntry[] Proofs =
    [
        new("point", "Proved", Swatch.Dot),
        new("point open", "Not proved", Swatch.Dot),
    ];

    /// <summary>Null while the study has nothing to show.</summary>
    public static Chart? Draw(SolveOptions options, StudyResult study) =>
        study switch
        {
            { Simulation: { } simulation } => SimulationChart.Draw(simulation),
            { Points.Count: 0 } => null,
            _ when options.Study?.Sweep is not null => SweepChart.Draw(options.Objective, study),
            _ => FrontChart.Draw(study),
        };

    internal static string StyleOf(StudyPoint point) => point.Quality == Quality.Optimal ? "point" : "point open";
}
