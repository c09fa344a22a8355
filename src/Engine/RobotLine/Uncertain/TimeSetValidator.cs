using EventSourcedLines.Engine.Validation;

namespace EventSourcedLines.Engine.RobotLine.Uncertain;

/// <summary>Checks a set of measured times by itself, apart from any design.</summary>
internal static class TimeSetValidator
{
    public static IReadOnlyList<Fault> Validate(TimeSet set)
    {
        if (set.Series.Count is < 1 or > MeasuredTimes.MostSeries)
            return
            [
                new Fault(
                    "series",
                    $"The set has {set.Series.Count} series; it must have 1 to {MeasuredTimes.MostSeries}."
                ),
            ];
        if (set.Series.Sum(series => (long)series.Samples.Count) is > MeasuredTimes.MostSamples and var count)
            return
            [
                new Fault("series", $"The set has {count} measurements; the limit is {MeasuredTimes.MostSamples}."),
            ];

        return
        [
            .. FieldFaults
                .Ids("series", set.Series.Select(series => series.Id), "series")
                .Concat(set.Series.SelectMany(SeriesFaults))
                .Take(BadInputException.MostFaults),
        ];
    }

    private static IEnumerable<Fault> SeriesFaults(TimeSeries series, int index)
    {
        var field = $"series[{index}]";
        if (series.Id.Length <= DesignValidator.LongestId && StorableValues.TextFault(series.Id) is { } textFault)
            yield return new Fault($"{field}.id", textFault);
        if (
            FieldFaults.Range($"{field}.copies", "The number of copies", series.Copies, 0, MeasuredTimes.MostCopies)
            is [var copies]
        )
            yield return copies;
        if (series.Samples.Count == 0)
            yield return new Fault($"{field}.samples", $"Series {series.Id} has no measurements.");
        for (var at = 0; at < series.Samples.Count; at++)
        {
            var seconds = series.Samples[at];
            if ((double.IsNaN(seconds) ? "is not a number." : DesignValidator.DurationFault(seconds)) is { } fault)
                yield return new Fault($"{field}.samples[{at}]", $"A measurement of {series.Id} {fault}");
        }
    }
}
