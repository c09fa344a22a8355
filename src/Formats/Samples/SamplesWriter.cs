using System.Globalization;
using CsvHelper;

namespace EventSourcedLines.Formats.Samples;

/// <summary>Writes measurements as `task,time` rows in seconds.</summary>
public static class SamplesWriter
{
    public static string ToCsv(TimeSet set)
    {
        using var text = new StringWriter();
        using (
            var csv = CsvWriter.Create(text, new CsvWriterOptions { Injection = CsvInjection.Escape }, leaveOpen: true)
        )
        {
            csv.WriteRecord("task", "time");
            foreach (var series in set.Series)
            foreach (var sample in series.Samples)
                csv.WriteRecord(series.Id, sample.ToString(CultureInfo.InvariantCulture));
        }
        return text.ToString();
    }
}
