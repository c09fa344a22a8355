using EventSourcedLines.Engine;
using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Formats.Sheets;
using EventSourcedLines.Formats.Tables.Headers;
using EventSourcedLines.Formats.Tables.Times;

namespace EventSourcedLines.Formats.Tables;

/// <summary>Tells a table's tasks from its totals, headings and remarks. A row in doubt is a task, and so gets a fault.</summary>
internal sealed class TaskRows
{
    private const Meanings Summary = Meanings.Total | Meanings.Pace | Meanings.Statistic;

    private readonly Table table;
    private readonly Column id;
    private readonly TimeColumn times;
    private readonly List<Column> relations;
    private readonly bool idsAreNumbered;
    private readonly bool idsAreSingleWords;
    private readonly int lastTimedRow;
    private double sumAbove;

    private TaskRows(Table table, Column id, TimeColumn times)
    {
        (this.table, this.id, this.times) = (table, id, times);
        relations = [.. table.Candidates(ColumnKind.Predecessors), .. table.Candidates(ColumnKind.Successors)];
        var timed = table.Rows.Where(row => !row[times.Column.Index].IsEmpty && !row[id.Index].IsEmpty).ToList();
        idsAreNumbered = 2 * timed.Count(row => IsCode(row[id.Index].Text)) > timed.Count;
        idsAreSingleWords = !timed.Exists(row => row[id.Index].Text.Contains(' ') && !IsSummary(row[id.Index].Text));
        lastTimedRow = timed.Count > 0 ? timed[^1].Number : int.MaxValue - 1;
    }

    public static List<Row> Of(Table table, Column id, TimeColumn times, TableReading reading)
    {
        var sorter = new TaskRows(table, id, times);
        var skipped = table.TitleRows.Select(row => $"{row.Number} (above the header)").ToList();
        var tasks = new List<Row>();
        foreach (var row in table.Rows)
        {
            if (sorter.WhyNoTask(row, tasks.Count) is { } reason)
                skipped.Add($"{row.Number} ({reason})");
            else if (tasks.Count < DesignValidator.MostTasks)
                tasks.Add(row);
            else
                throw FileLimits.Exceeded(table.Sheet.Place, DesignValidator.MostTasks, "tasks");
        }
        if (skipped.Count > 0)
            reading.Notes.Add($"Skipped {(skipped.Count == 1 ? "row" : "rows")} {Wording.List(skipped)}.");
        return tasks;
    }

    /// <summary>Whether text is shaped like 12, B or OP-10, and not like a name.</summary>
    public static bool IsCode(string text) =>
        text.Length is > 0 and <= 3 || (text.Length <= 12 && text.Any(char.IsDigit) && text.Count(char.IsLetter) <= 4);

    private static bool IsSummary(string text) =>
        text is "Σ" or "∑"
        || new Header(text) is var label
            && label.Says(Summary)
            && label.SaysOnly(Summary | Meanings.Time | Meanings.Task | Meanings.Unit | Meanings.Station);

    private string? WhyNoTask(Row row, int tasksAbove)
    {
        var label = row[id.Index].Text;
        var time = row[times.Column.Index];
        if (row == times.UnitRow)
            return "units";
        var seconds = times.Read(time, out _);
        if (seconds is null && label == id.Header.Text && time.Text == times.Column.Header.Text)
            return "the header again";
        if (seconds is null && row.Cells.All(cell => cell.Text.All(sign => sign is '-' or '=' or ':' or '_')))
            return "a rule";

        var first = row[row.FilledColumns.First()].Text;
        var hasOwnId = idsAreNumbered ? IsCode(label) && !IsSummary(label) : label.Length > 0;
        if (seconds is null && !hasOwnId && first.StartsWith('#'))
            return "a comment";
        if (
            !(hasOwnId && idsAreNumbered)
            && !relations.Exists(column => !row[column.Index].IsEmpty && (hasOwnId || !IsSummary(first)))
        )
        {
            var isSum = tasksAbove > 1 && seconds is { } total && Math.Abs(total - sumAbove) <= 1e-3 * sumAbove;
            var isLabelled = hasOwnId ? IsSummary(label) : row.Cells.Any(cell => IsSummary(cell.Text));
            if (isLabelled || (isSum && (first == time.Text || new Header(first).Says(Meanings.Total))))
                return "a total or summary";
            var unlikeAnId = !hasOwnId || (idsAreSingleWords && label.Contains(' ')) || label.StartsWith('#');
            var isApart = row.Number > lastTimedRow + 1;
            if (time.IsEmpty && (isApart || (unlikeAnId && (label.Length == 0 || row.FilledColumns.Count() == 1))))
                return $"no task: {FileFaults.Quote(first)}";
        }
        sumAbove += seconds ?? 0;
        return null;
    }
}
