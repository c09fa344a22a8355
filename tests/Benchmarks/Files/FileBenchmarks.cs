using System.Diagnostics;
using ClosedXML.Excel;
using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Formats;
using Google.Protobuf;

namespace EventSourcedLines.Benchmarks.Files;

/// <summary>Reads and writes a constructed design in each format, beside protobuf's own JSON code.</summary>
internal static class FileBenchmarks
{
    private const int Repeats = 7;

    private static readonly string[] Headers = ["id", "name", "time", "predecessors"];

    public static Benchmark Reading { get; } = new("reading", "", _ => MeasureReading());

    public static Benchmark Writing { get; } = new("writing", "", _ => MeasureWriting());

    private static bool MeasureReading()
    {
        var allRight = true;
        Tabulate(design =>
        {
            var json = MessageFile.ToJson(design);
            (string Format, Func<Design> Read)[] readers =
            [
                ("baseline", () => ParseAndValidate(json)),
                ("json", Reader(ByteString.CopyFromUtf8(json))),
                ("yaml", Reader(ByteString.CopyFromUtf8(MessageFile.ToYaml(design)))),
                ("csv", Reader(Csv(design))),
                ("xlsx", Reader(Workbook(design))),
            ];
            allRight &= readers.All(reader => reader.Read().Equals(design));
            return readers.Select(reader => (reader.Format, (Func<object>)reader.Read));
        });
        return allRight;
    }

    private static bool MeasureWriting()
    {
        FileFormat[] formats = [FileFormat.Json, FileFormat.Yaml, FileFormat.Csv, FileFormat.Xlsx];
        var allRight = true;
        Tabulate(design =>
        {
            allRight &= formats.All(format =>
                Reader(ByteString.CopyFrom(FileWriter.Write(design, format)))().Equals(design)
            );
            return formats
                .Select(format => (Engine.Wording.Name(format), (Func<object>)(() => FileWriter.Write(design, format))))
                .Prepend(("baseline", () => JsonFormatter.Default.Format(design)));
        });
        return allRight;
    }

    /// <param name="jobsFor">What to time for a design, the baseline first.</param>
    private static void Tabulate(Func<Design, IEnumerable<(string Format, Func<object> Run)>> jobsFor)
    {
        var table = new TextTable(
            ("format", -8),
            ("tasks", 6),
            ("ms", 8),
            ("ms in GC", 8),
            ("MB allocated", 12),
            ("x baseline", 10)
        );
        // The larger design goes first, so that the code is fully compiled before the shorter runs.
        foreach (var count in (int[])[10_000, 1_000])
        {
            double? baseline = null;
            foreach (var (format, run) in jobsFor(Construct(count)))
            {
                var (milliseconds, collecting, megabytes) = Enumerable.Range(0, Repeats).Min(_ => Time(run));
                baseline ??= milliseconds;
                table.Row(
                    format,
                    count,
                    Math.Round(milliseconds, 1),
                    Math.Round(collecting, 1),
                    Math.Round(megabytes, 1),
                    Math.Round(milliseconds / baseline.Value, 1)
                );
            }
        }
    }

    // A small design may be read between two collections, and a large one cannot.
    private static (double Milliseconds, double Collecting, double Megabytes) Time(Func<object> run)
    {
        var paused = GC.GetTotalPauseDuration();
        var (startedAt, allocated) = (Stopwatch.GetTimestamp(), GC.GetAllocatedBytesForCurrentThread());
        run();
        return (
            Stopwatch.GetElapsedTime(startedAt).TotalMilliseconds,
            (GC.GetTotalPauseDuration() - paused).TotalMilliseconds,
            (GC.GetAllocatedBytesForCurrentThread() - allocated) / 1e6
        );
    }

    private static Design ParseAndValidate(string json)
    {
        var design = Design.Parser.ParseJson(json);
        DesignValidator.Ensure(design);
        return design;
    }

    private static Func<Design> Reader(ByteString content) =>
        () => DesignReader.Read(new DesignSource { File = new InputFile { Content = content } }).Design;

    private static Design Construct(int count)
    {
        var random = new Random(1);
        var design = new Design { RobotLine = new RobotLineParameters() };
        for (var number = 1; number <= count; number++)
            design.Tasks.Add(
                new LineTask
                {
                    Id = $"{number}",
                    Name = $"Weld spot {number}",
                    Time = random.Next(10, 900) / 10.0,
                    Predecessors =
                    {
                        design.Tasks.TakeLast(20).Where(_ => random.Next(10) == 0).Select(task => task.Id),
                    },
                }
            );
        return design;
    }

    private static IEnumerable<object[]> Rows(Design design) =>
        design
            .Tasks.Select(task => new object[] { task.Id, task.Name, task.Time, string.Join(' ', task.Predecessors) })
            .Prepend([.. Headers]);

    private static ByteString Csv(Design design) =>
        ByteString.CopyFromUtf8(string.Join('\n', Rows(design).Select(row => string.Join(',', row))));

    private static ByteString Workbook(Design design)
    {
        using var workbook = new XLWorkbook();
        workbook.AddWorksheet().FirstCell().InsertData(Rows(design));
        using var stream = new MemoryStream();
        workbook.SaveAs(stream);
        return ByteString.CopyFrom(stream.ToArray());
    }
}
