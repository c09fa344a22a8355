using System.Text.RegularExpressions;
using EventSourcedLines.Engine;
using EventSourcedLines.Engine.Precedence;
using EventSourcedLines.Formats.Tables.Headers;
using EventSourcedLines.Formats.Tables.Relations;

namespace EventSourcedLines.Formats.Tables;

/// <summary>Turns a current-station column into the layout of the line as it is built.</summary>
internal static partial class StationColumn
{
    public static Layout? Read(TaskTable tasks, TableReading reading)
    {
        if (tasks.Table.ClaimOnly(ColumnKind.Station) is not { } column)
            return null;
        var stationLabels = Labels(tasks, column, reading);
        var placed = tasks
            .Rows.Index()
            .Select(row => (Task: tasks.Design.Tasks[row.Index].Id, Label: stationLabels[row.Index]))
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
        var robots = stations.Select(station => new Robot
        {
            Tasks = { station.Select(task => new Assignment { Task = task.Task }) },
        });
        return new Layout { Stations = { robots.Select(robot => new Station { Robots = { robot } }) } };
    }

    /// <summary>Rows come in any order, and say nothing of the order of work at a station.</summary>
    public static void PutInWorkingOrder(Layout layout, Design validDesign)
    {
        var turnOf = new PrecedenceGraph(validDesign)
            .Order.Index()
            .ToDictionary(turn => validDesign.Tasks[turn.Item].Id, turn => turn.Index);
        foreach (var robot in layout.Stations.SelectMany(station => station.Robots))
        {
            var ordered = robot.Tasks.OrderBy(task => turnOf[task.Task]).ToList();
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
