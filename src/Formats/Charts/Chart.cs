namespace EventSourcedLines.Formats.Charts;

/// <summary>A finished chart. Its shapes carry class names, and the report's style sheet colours them.</summary>
/// <param name="Svg">Markup in which every text is escaped.</param>
public sealed record Chart(string Title, string Caption, string Svg, IReadOnlyList<LegendEntry> Legend)
{
    /// <summary>The usual width in pixels. A chart shrinks with its page.</summary>
    public const int FullWidth = 1100;

    /// <summary>True when its labels are too small to read once it is shrunk to a page.</summary>
    public bool Scrolls { get; init; }

    /// <summary>True when a chart that scrolls still shows its shape when it is shrunk.</summary>
    public bool StartsFitted { get; init; }
}

/// <param name="Style">The class of the shapes that it explains.</param>
public sealed record LegendEntry(string Style, string Label, Swatch Swatch = Swatch.Box);

public enum Swatch
{
    Box,
    Line,
    Dot,
}
