using System.Text;

namespace EventSourcedLines.Formats.Samples;

/// <summary>Writes measurements as `task,time` rows in seconds.</summary>
public static class SamplesWriter
{
    public static string ToCsv(TimeSet set) => Encoding.UTF8.GetString(FileWriter.Write(set, FileFormat.Csv));
}
