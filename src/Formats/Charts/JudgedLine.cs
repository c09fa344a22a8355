namespace EventSourcedLines.Formats.Charts;

/// <summary>A layout with its design and the evaluator's findings: all that a chart of a line needs.</summary>
public sealed record JudgedLine(Design Design, Layout Layout, Evaluation Evaluation)
{
    private readonly Dictionary<string, string> _names = Design.Tasks.ToDictionary(task => task.Id, task => task.Name);

    /// <summary>The stations, numbered from 1.</summary>
    public IEnumerable<(int Number, Station Station, StationFigures Figures)> Stations =>
        Layout.Stations.Select(
            (station, index) => (index + 1, station, Evaluation.Stations.ElementAtOrDefault(index) ?? new())
        );

    /// <summary>Null when there is no layout.</summary>
    public static JudgedLine? Of(Design design, Layout? layout, Evaluation? evaluation) =>
        layout is null || evaluation is null ? null : new(design, layout, evaluation);

    /// <summary>A task's id, and its name if it has one.</summary>
    public string Describe(string task) =>
        _names.GetValueOrDefault(task) is { Length: > 0 } name ? $"{task}: {name}" : task;
}
