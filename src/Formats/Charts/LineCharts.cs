namespace EventSourcedLines.Formats.Charts;

/// <summary>Picks the charts that suit a line's model.</summary>
public static class LineCharts
{
    public static IEnumerable<Chart> All(JudgedLine line)
    {
        if (line.Layout.Stations.Count == 0)
            yield break;
        if (line.Design.BodyShop is not null)
            yield return BodyShopPlan.Draw(line);
        yield return Main(line, new ChartOptions());
        if (line.Design.CellLine is not null)
            yield return CellTimelineChart.Draw(line);
        if (line.Evaluation.Stations.Any(station => station.Risk?.Curve is not null))
            yield return RiskChart.Draw(line);
    }

    /// <summary>The one chart that shows where each task is.</summary>
    public static Chart Main(JudgedLine line, ChartOptions options) =>
        line.Design.BatchLine is null ? LoadChart.Draw(line, options) : BatchTimelineChart.Draw(line, options);

    /// <summary>The seconds that the main chart's time axis has to hold.</summary>
    public static double Reach(JudgedLine line) =>
        line.Design.BatchLine is null ? LoadChart.Reach(line) : BatchTimelineChart.Reach(line);
}
