using EventSourcedLines.Formats.Sheets;
using EventSourcedLines.Formats.Tables.Headers;
using EventSourcedLines.Formats.Writing;

namespace EventSourcedLines.Formats.Samples;

/// <summary>A time set as a table that reads back to it, with a row for each measurement in seconds.</summary>
internal static class SampleSheet
{
    public const string Task = "task";
    public const string Time = "time";
    public const string Copies = "copies";

    public static OutputSheet Of(TimeSet set)
    {
        var isResampled = set.Series.Any(series => series.Copies != 0);
        return new OutputSheet(
            "Measurements",
            isResampled ? [Task, Time, Copies] : [Task, Time],
            from series in set.Series
            let id = series.Id == Task || new Header(series.Id).Says(Meanings.Total | Meanings.Statistic)
                ? ExactText.Of(series.Id)
                : IdCells.Spell(series.Id)
            from seconds in series.Samples
            select isResampled
                ? [id, seconds, series.Copies == 0 ? null : series.Copies]
                : new object?[] { id, seconds }
        );
    }
}
