using EventSourcedLines.Engine.Fields;
using EventSourcedLines.Formats;
using Google.Protobuf;

namespace EventSourcedLines.Benchmarks.CellLines;

/// <summary>The designs that the cell line benchmarks solve.</summary>
internal static class CellDesigns
{
    public const string Usage = "[--design FILE] [--set PATH=VALUE,...]";
    private const string Example = "examples/cell-line/twist-beam.yaml";

    public static Design Read(Arguments arguments)
    {
        var path = arguments.Text("--design") ?? Example;
        var file = new InputFile { Name = path, Content = ByteString.CopyFrom(File.ReadAllBytes(path)) };
        var design = DesignReader.Read(new DesignSource { File = file }).Design;
        var settings = arguments.Text("--set")?.Split(',').Select(setting => setting.Split('=', 2)) ?? [];
        Settings.Apply(design, settings.Select(halves => new Setting { Path = halves[0], Value = halves[^1] }));
        return design;
    }

    /// <summary>
    /// A constructed line with the equipment and pace of another design. Its tasks lie in layers of about twelve.
    /// Every fourth layer is mostly cutting, the rest is welding, and one test ends the line.
    /// </summary>
    public static Design Generate(Design equipment, int taskCount, int seed)
    {
        var random = new Random(seed);
        var design = equipment.Clone();
        design.MaxStations = Math.Max(20, taskCount / 3);
        design.Tasks.Clear();
        design.CellLine.Parts.Clear();

        var layers = new List<List<LineTask>>();
        while (design.Tasks.Count < taskCount - 1)
        {
            var isCutting = layers.Count % 4 == 1;
            var size = Math.Min(isCutting ? random.Next(3, 8) : random.Next(9, 19), taskCount - 1 - design.Tasks.Count);
            var earlier = layers.TakeLast(2).SelectMany(layer => layer).ToArray();
            layers.Add([]);
            for (var count = 0; count < size; count++)
            {
                var task = NewTask(design, isCutting && random.Next(5) > 0, random);
                if (earlier.Length > 0)
                    task.Predecessors.Add(
                        random.GetItems(earlier, random.Next(1, 4)).Select(other => other.Id).Distinct()
                    );
                layers[^1].Add(task);
                design.Tasks.Add(task);
            }
        }

        var last = design.Tasks.Select(task => task.Id).Except(design.Tasks.SelectMany(task => task.Predecessors));
        design.Tasks.Add(
            new LineTask
            {
                Id = "test",
                ProcessType = "test",
                Time = 30,
                Predecessors = { last },
            }
        );
        return design;
    }

    private static LineTask NewTask(Design design, bool isCut, Random random)
    {
        var isLongSeam = !isCut && random.Next(30) == 0;
        var task = new LineTask
        {
            Id = $"{design.Tasks.Count + 1}",
            ProcessType = isCut ? "cut" : "weld",
            Time =
                (
                    isLongSeam ? random.Next(900, 2000)
                    : isCut ? random.Next(40, 200)
                    : random.Next(40, 350)
                ) / 10.0,
            Critical = !isCut && random.Next(12) == 0,
        };
        var parts = design.CellLine.Parts;
        if (!isCut && parts.Count > 0 && random.Next(2) == 0)
            task.Parts.Add(parts[random.Next(Math.Max(0, parts.Count - 6), parts.Count)].Id);
        if (isCut || random.Next(2) == 0)
            return task;

        var weight = random.Next(15) == 0 ? random.Next(600, 1400) / 100.0 : random.Next(5, 200) / 100.0;
        var loading = Math.Round(2 + weight / 2, 1);
        parts.Add(
            new CellPart
            {
                Id = $"p{parts.Count + 1}",
                Weight = weight,
                WorkerLoadingTime = loading,
                RobotLoadingTime = Math.Round(0.8 * loading, 1),
            }
        );
        task.Parts.Add(parts[^1].Id);
        return task;
    }
}
