namespace EventSourcedLines.Formats.Charts;

/// <summary>What lets two charts of lines stand side by side.</summary>
public sealed record ChartOptions
{
    public int Width { get; init; } = Chart.FullWidth;

    /// <summary>Ids of the tasks to mark as moved.</summary>
    public IReadOnlySet<string> Moved { get; init; } = new HashSet<string>();

    /// <summary>Seconds that the time axis reaches at least.</summary>
    public double Reach { get; init; }
}
