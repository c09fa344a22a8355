using System.Globalization;
using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;

namespace EventSourcedLines.Cli.Output;

/// <summary>Results go to standard output and messages to standard error. Users' text never acts as a control code.</summary>
internal static class Terminal
{
    // Zeros and empty lists are written too, so that a script finds every field that it looks for.
    private static readonly JsonFormatter Json = new(JsonFormatter.Settings.Default.WithFormatDefaultValues(true));

    public static void Print(IEnumerable<string> lines) =>
        Console.Out.Write(string.Concat(lines.Select(line => $"{Plain(line)}\n")));

    public static void PrintJson(IMessage message) => Console.Out.WriteLine(Json.Format(message));

    public static void Say(string message) =>
        Console.Error.WriteLine(string.Join('\n', message.Split('\n').Select(Plain)));

    public static string Instant(Timestamp time) => time.ToDateTime().ToString("u", CultureInfo.InvariantCulture);

    /// <summary>Rows with their columns lined up. The last column is left as long as it is.</summary>
    public static IEnumerable<string> Columns(IEnumerable<string[]> rows)
    {
        var all = rows.ToList();
        var widths = Enumerable
            .Range(0, all.Count == 0 ? 0 : all[0].Length)
            .Select(column => all.Max(row => row[column].Length))
            .ToList();
        return all.Select(row =>
            string.Join(
                    "  ",
                    row.Select((cell, column) => column == row.Length - 1 ? cell : cell.PadRight(widths[column]))
                )
                .TrimEnd()
        );
    }

    private static string Plain(string text) =>
        string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));
}
