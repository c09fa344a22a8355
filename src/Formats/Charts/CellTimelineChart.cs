using EventSourcedLines.Formats.Charts.Canvas;

namespace EventSourcedLines.Formats.Charts;

/// <summary>One cycle of each station of a cell line, step by step.</summary>
internal static class CellTimelineChart
{
    private static readonly Dictionary<CellActivity, LegendEntry> Activities = new()
    {
        [CellActivity.Loading] = new("c2", "Loading"),
        [CellActivity.Transfer] = new("c1", "Transfer"),
        [CellActivity.Positioning] = new("overhead", "Positioning"),
        [CellActivity.Work] = new("work", "Work"),
        [CellActivity.Overlap] = new("c5", "Overlap"),
        [CellActivity.Turn] = new("c3", "Turn"),
    };

    public static Chart Draw(JudgedLine line)
    {
        var stations = line.Stations.Where(one => one.Figures.CellLine is not null).Take(Timeline.MostRows).ToList();
        var labels = stations.ConvertAll(one => $"{one.Number} {one.Figures.CellLine.ProcessType}");
        var drawing = new Drawing();
        var timeline = new Timeline(drawing, Chart.FullWidth, LoadChart.Reach(line), labels);
        foreach (var ((_, station, figures), label) in stations.Zip(labels))
        {
            var lanes = station.Turntable ? 2 : 1;
            timeline.AddRow(label, lanes, figures.Load + figures.IdleTime);
            foreach (var step in figures.CellLine.Timeline.Where(step => Activities.ContainsKey(step.Activity)))
            {
                var (style, name, _) = Activities[step.Activity];
                var subject = step.Share is > 0 and < 100 ? $"{step.Subject} ({step.Share} %)" : step.Subject;
                timeline.AddBlock(
                    step.Start,
                    step.Start + step.Duration,
                    style,
                    step.Activity switch
                    {
                        CellActivity.Work or CellActivity.Loading => subject,
                        CellActivity.Turn => "turn",
                        _ => "",
                    },
                    $"{name} {subject}".TrimEnd(),
                    lane: step.Activity is CellActivity.Loading or CellActivity.Transfer or CellActivity.Turn
                        ? 0
                        : lanes - 1,
                    lanes: step.Activity == CellActivity.Turn ? lanes : 1
                );
            }
        }
        var used = stations.SelectMany(one => one.Figures.CellLine.Timeline).Select(step => step.Activity).ToHashSet();
        return drawing.Finish(
            Chart.FullWidth,
            timeline.Height + 4,
            "Cycle of each station",
            "A station with a turntable has two lanes: handling above, and processing below at the same time."
                + (
                    line.Layout.Stations.Count > stations.Count
                        ? $" The first {stations.Count} stations are shown."
                        : ""
                ),
            [
                .. Activities.Where(activity => used.Contains(activity.Key)).Select(activity => activity.Value),
                new("limit", "Time available", Swatch.Line),
            ]
        );
    }
}
