using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Formats.Sheets;
using EventSourcedLines.Formats.Tables.Headers;
using EventSourcedLines.Formats.Tables.Times;

namespace EventSourcedLines.Formats.Tables.Tasks;

/// <summary>Tells a table's tasks from its totals, headings and remarks. A row in doubt is a task, and so gets a fault.</summary>
internal sealed class TaskRows
{
    private const Meanings Summary = Meanings.Total | Meanings.Pace | Meanings.Statistic;

    private readonly Table _table;
    private readonly Column _id;
    private readonly List<TimeColumn> _times;
    private readonly List<Column> _relations;
    private readonly bool _idsAreNumbered;
    private readonly bool _idsAreSingleWords;
    private readonly int _lastTimedRow;
    private double _sumAbove;

    private TaskRows(Table table, Column id, List<TimeColumn> times)
    {
        (_table, _id, _times) = (table, id, times);
        _relations = [.. table.Candidates(ColumnKind.Predecessors), .. table.Candidates(ColumnKind.Successors)];
        var timed = table.Rows.Where(row => HasWork(row) && !row[id.Index].IsEmpty).ToList();
        _idsAreNumbered = 2 * timed.Count(row => IsCode(row[id.Index].Text)) > timed.Count;
        _idsAreSingleWords = !timed.Exists(row => row[id.Index].Text.Contains(' ') && !IsSummary(row[id.Index].Text));
        _lastTimedRow = timed.Count > 0 ? timed[^1].Number : int.MaxValue - 1;
    }

    public static List<Row> Of(Table table, Column id, List<TimeColumn> times, TableReading reading)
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
        reading.NoteSkipped("row", skipped);
        return tasks;
    }

    /// <summary>Whether text is shaped like 12, B or OP-10, and not like a name.</summary>
    public static bool IsCode(string text) =>
        text.Length is > 0 and <= 3 || (text.Length <= 12 && text.Any(char.IsDigit) && text.Count(char.IsLetter) <= 4);

    /// <summary>Whether a row with this id could pass for a total, a remark or a heading.</summary>
    public static bool MayBeSkipped(string id) =>
        IsSummary(id)
        || new Header(id).Says(Meanings.Total)
        || !id.Any(char.IsLetterOrDigit)
        || id is ['#' or '[', ..] or [.., ':'];

    public static bool IsSummary(string text) =>
        text is "Σ" or "∑"
        || new Header(text) is var label
            && label.Says(Summary)
            && label.SaysOnly(Summary | Meanings.Time | Meanings.Task | Meanings.Unit | Meanings.Station);

    private bool HasWork(Row row) =>
        _times.Exists(times => !row[times.Column.Index].IsEmpty)
        || _table.Fields.Exists(field => field.DescribesWork && !row[field.Column.Index].IsEmpty);

    private string? WhyNoTask(Row row, int tasksAbove)
    {
        if (row[_id.Index].Kind == CellKind.Exact)
            return null;
        if (row[_id.Index].IsEmpty && row.Cells.All(cell => cell.IsEmpty || cell.Kind == CellKind.Uncalculated))
            return "formulas with no saved value";
        var times = _times.Find(times => !row[times.Column.Index].IsEmpty) ?? _times[0];
        var label = row[_id.Index].Text;
        var time = row[times.Column.Index];
        if (row == times.UnitRow)
            return "units";
        var seconds = times.Read(time, out _);
        if (seconds is null && label == _id.Header.Text && time.Text == times.Column.Header.Text)
            return "the header again";
        if (seconds is null && row.Cells.All(cell => cell.Text.All(sign => sign is '-' or '=' or ':' or '_')))
            return "a rule";

        var first = row[row.FirstColumn].Text;
        var hasOwnId = _idsAreNumbered
            ? IsCode(label) && (label.All(char.IsAsciiDigit) || !IsSummary(label))
            : label.Length > 0;
        if (seconds is null && !hasOwnId && (first.StartsWith('#') || first.EndsWith(':')))
            return "a remark";
        if (
            !(hasOwnId && _idsAreNumbered)
            && !_relations.Exists(column => !row[column.Index].IsEmpty && (hasOwnId || !IsSummary(first)))
        )
        {
            var isSum = tasksAbove > 1 && seconds is { } total && Math.Abs(total - _sumAbove) <= 1e-3 * _sumAbove;
            var isLabelled = hasOwnId ? IsSummary(label) : row.Cells.Any(cell => IsSummary(cell.Text));
            if (
                isLabelled
                || (isSum && (row.FirstColumn == times.Column.Index || new Header(first).Says(Meanings.Total)))
            )
                return "a total or summary";
            var unlikeAnId = !hasOwnId || (_idsAreSingleWords && label.Contains(' ')) || label.StartsWith('#');
            var isApart = row.Number > _lastTimedRow + 1;
            if (!HasWork(row) && (isApart || (unlikeAnId && (label.Length == 0 || row.FilledColumns.Count() == 1))))
                return $"no task: {FileFaults.Quote(first)}";
        }
        _sumAbove += seconds ?? 0;
        return null;
    }
}
