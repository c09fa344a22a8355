using System.Text.RegularExpressions;
using EventSourcedLines.Engine;
using EventSourcedLines.Engine.Precedence;
using EventSourcedLines.Formats.Sheets;
using EventSourcedLines.Formats.Tables.Fields;
using EventSourcedLines.Formats.Tables.Headers;
using EventSourcedLines.Formats.Tables.Relations;

namespace EventSourcedLines.Formats.Tables.Tasks;

/// <summary>Turns a current-station column into the layout of the line as it is built.</summary>
internal static partial class StationColumn
{
    public static Layout? Read(TaskTable tasks, TableReading reading)
    {
        // The stations of the other models are more than a list of tasks.
        if (
            tasks.Rows.Count == 0
            || tasks.Design is { RobotLine: null, CellLine: null }
            || tasks.Table.ClaimOnly(ColumnKind.Station) is not { } column
        )
            return null;
        var stationLabels = Labels(tasks, column, reading);
        var placed = tasks
            .Rows.Index()
            .Select(row => (Task: tasks.Design.Tasks[row.Index].Id, Label: stationLabels[row.Index], Row: row.Item))
            .Where(task => task.Label == "0" || !TaskList.MeansNone(task.Label))
            .ToList();
        var stations = placed.GroupBy(task => SortKey(task.Label)).ToList();
        if (stations.Count == 0)
            return null;

        // Numbers and letters have an order of their own. Names such as "Welding" keep that of the table.
        if (
            stations.TrueForAll(station => station.Key.Length == 1)
            || stations.Select(station => Digits().Replace(station.Key, "0").Split('0')[0]).Distinct().Count() == 1
        )
            stations = [.. stations.OrderBy(station => station.Key, StringComparer.Ordinal)];
        var labels = Wording.List(stations.Select(station => FileFaults.Quote(station.First().Label)));
        var missing = tasks.Rows.Count - placed.Count;
        reading.Notes.Add(
            $"The as-built layout has {Wording.Count(stations.Count, "station")}, in the order {labels}."
                + (missing > 0 ? $" It lacks {Wording.Count(missing, "task")} with no station." : "")
        );
        var robotOf = RobotOf(tasks, reading);
        var layout = new Layout();
        foreach (var station in stations)
        {
            var first = station.Select(task => robotOf(task.Row)).FirstOrDefault(robot => robot != ("", ""), ("", ""));
            var robots = station
                .GroupBy(task => robotOf(task.Row) is var own && own != ("", "") ? own : first)
                .Select(robot => new Robot
                {
                    Type = robot.Key.Item2,
                    Tasks = { robot.Select(task => new Assignment { Task = task.Task }) },
                });
            layout.Stations.Add(new Station { Robots = { robots } });
        }
        return layout;
    }

    // Columns such as "Robot" and "Robot type" tell a station's robots apart, and give their types.
    private static Func<Row, (string Label, string Type)> RobotOf(TaskTable tasks, TableReading reading)
    {
        var types = new IdSpellings(NamedThings.IdsOf(tasks.Design, Dimension.Robot));
        var columns = tasks
            .Table.Unclaimed.Where(column =>
                tasks.Design.RobotLine is not null
                && column.Header.Words.Exists(word => word.StartsWith("robo", StringComparison.Ordinal))
                && KeyedHeader.Of(column.Header) is { Measure: Measure.Unstated, By: Dimension.Robot } header
                && new Header(header.Key).SaysOnly(Meanings.Current | Meanings.Id | Meanings.Number)
                && !column.Header.HasNumber
            )
            .Take(2)
            .ToList();
        if (columns.Count > 0)
            reading.Notes.Add($"Its robots are from {Wording.List(columns.Select(column => $"{column}"))}.");
        return row =>
            (
                string.Concat(columns.Select(column => row[column.Index].Text)),
                columns.Select(column => types.Find(row[column.Index].Text)).LastOrDefault(type => type is not null)
                    ?? ""
            );
    }

    /// <summary>Rows come in any order, and say nothing of the order of work at a station.</summary>
    public static void PutInWorkingOrder(Layout layout, Design validDesign)
    {
        var turnOf = new PrecedenceGraph(validDesign)
            .Order.Index()
            .ToDictionary(turn => validDesign.Tasks[turn.Item].Id, turn => turn.Index);
        foreach (var robot in layout.Stations.SelectMany(station => station.Robots))
        {
            var ordered = robot.Tasks.OrderBy(task => turnOf.GetValueOrDefault(task.Task)).ToList();
            robot.Tasks.Clear();
            robot.Tasks.Add(ordered);
        }
    }

    // A station that is written once, above its tasks or in a merged cell, holds for the rows below.
    private static List<string> Labels(TaskTable tasks, Column column, TableReading reading)
    {
        var labels = tasks.Rows.ConvertAll(row => row[column.Index].Text);
        var filled = labels.FindAll(label => label.Length > 0);
        if (labels[0].Length == 0 || filled.Count == labels.Count || filled.Distinct().Count() < filled.Count)
            return labels;
        reading.Notes.Add($"Each station in {column} is written once, so an empty cell takes the station above it.");
        for (var row = 1; row < labels.Count; row++)
            labels[row] = labels[row].Length > 0 ? labels[row] : labels[row - 1];
        return labels;
    }

    // Pads numbers, so that "St 2" is "ST02" and comes before "St 10".
    private static string SortKey(string label) =>
        Digits()
            .Replace(TaskLookup.LooseKey(label).Replace(" ", "", StringComparison.Ordinal), digits =>
                digits.Value.TrimStart('0').PadLeft(12, '0')
            );

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}
