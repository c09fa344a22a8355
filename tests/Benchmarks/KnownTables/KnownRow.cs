using System.Globalization;
using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Formats;
using Google.Protobuf;

namespace EventSourcedLines.Benchmarks.KnownTables;

/// <summary>One row of a table of instances with known bounds.</summary>
/// <param name="Number">Its place in the table, from 1.</param>
/// <param name="Robots">"reusable", "once", or empty for a line with no robot types.</param>
internal sealed record KnownRow(
    int Number,
    string File,
    double? CycleTime,
    int? Stations,
    string Robots,
    double? Lower,
    double? Upper
)
{
    private const string Headings = "file,cycle_time,stations,robots,lower,upper";

    public string Name => $"{Path.GetFileNameWithoutExtension(File)} {Stations} {Robots}".TrimEnd();

    public static List<KnownRow> ReadTable(string folder, string set)
    {
        var path = Path.Combine(folder, $"{set}.csv");
        var lines = System.IO.File.ReadAllLines(path);
        if (lines is not [Headings, ..])
            throw new BadInputException(path, $"The table must start with the line {Headings}.");
        return
        [
            .. lines
                .Skip(1)
                .Select(line => line.Split(','))
                .Select(
                    (cells, index) =>
                        new KnownRow(
                            index + 1,
                            Path.Combine(folder, cells[0]),
                            NumberIn(cells[1]),
                            (int?)NumberIn(cells[2]),
                            cells[3],
                            NumberIn(cells[4]),
                            NumberIn(cells[5])
                        )
                ),
        ];
    }

    /// <summary>The file's design with the row's cycle time or stations, and its supply of robots.</summary>
    public Design ReadDesign()
    {
        var file = new InputFile { Name = File, Content = ByteString.CopyFrom(System.IO.File.ReadAllBytes(File)) };
        var design = DesignReader.Read(new DesignSource { File = file }).Design;
        design.ClearPace();
        if (CycleTime is { } cycle)
            design.CycleTime = cycle;
        if (Stations is { } stations)
            design.MaxStations = stations;
        if (Robots == "once")
            design.RobotLine.RobotSupply = RobotSupply.Once;
        return design;
    }

    private static double? NumberIn(string cell) =>
        cell.Length == 0 ? null : double.Parse(cell, CultureInfo.InvariantCulture);
}
