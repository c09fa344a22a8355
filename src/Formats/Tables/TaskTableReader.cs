using System.Globalization;
using CsvHelper;
using EventSourcedLines.Engine;
using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Formats.Text;

namespace EventSourcedLines.Formats.Tables;

/// <summary>Reads a CSV with the columns id, name, time and predecessors.</summary>
internal static class TaskTableReader
{
    public static DesignDraft Read(TextFile file, FileFaults faults)
    {
        using var parser = CsvReader.FromText(file.Text, new CsvReaderOptions { TrackLineNumbers = true });
        var headers = parser.Headers.Select(header => header.Trim().ToLowerInvariant()).ToList();
        if (!headers.Contains("id") || !headers.Contains("time"))
            throw new BadInputException(
                file.Name,
                $"The table needs the columns id and time; it has {Wording.List(headers)}."
            );

        var design = new Design();
        var rows = new List<int>();
        while (parser.Read())
        {
            var task = new LineTask { Id = Cell("id"), Name = Cell("name") };
            if (double.TryParse(Cell("time"), NumberStyles.Float, CultureInfo.InvariantCulture, out var time))
                task.Time = time;
            else
                faults.Add(Place((int)parser.LineNumber, "time"), $"{FileFaults.Quote(Cell("time"))} is not a time.");
            task.Predecessors.Add(Cell("predecessors").Split([',', ';', ' '], StringSplitOptions.RemoveEmptyEntries));
            design.Tasks.Add(task);
            rows.Add((int)parser.LineNumber);
        }
        return new DesignDraft(
            new ParsedDesign { Design = design, Notes = { $"Read a table with {Wording.Count(rows.Count, "task")}." } },
            path => DesignDraft.TaskOf(path) is var (index, field) ? Place(rows[index], field) : file.Name
        );

        string Cell(string header) => headers.Contains(header) ? parser.Current[header].ToString().Trim() : "";
        string Place(int row, string column) => FileFaults.Place(file.Name, $"row {row}", $"column {column}");
    }
}
