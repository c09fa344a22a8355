using EventSourcedLines.Engine;
using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Formats.Sheets;
using EventSourcedLines.Formats.Tables.Headers;
using EventSourcedLines.Formats.Tables.Tasks;
using EventSourcedLines.Formats.Tables.Times;

namespace EventSourcedLines.Formats.Tables.Parameters;

/// <summary>
/// Takes the cycle time from a title, a footer or a note. One that is in doubt is left out and not refused, since
/// --cycle-time may give it.
/// </summary>
internal static class StatedCycleTime
{
    private const int RowsSearched = 100;

    private static readonly string[] Aims =
    [
        "target",
        "line",
        "ziel",
        "cible",
        "objetivo",
        "alvo",
        "hedef",
        "max",
        "maximum",
    ];

    public static bool IsLabel(string label) =>
        new Header(label) is var header
        && header.Says(Meanings.Pace)
        && header.Words.TrueForAll(word =>
            Aims.Contains(word)
            || new Header(word).SaysOnly(Meanings.Pace | Meanings.Time | Meanings.Unit)
            || word == "unit"
        );

    /// <summary>A column that repeats one cycle time, or a label beside the table.</summary>
    public static IEnumerable<LabelledValue> BesideTasks(TaskTable tasks)
    {
        var table = tasks.Table;
        var repeated =
            from column in table.Unclaimed.Take(RowsSearched)
            where IsLabel(column.Header.Text)
            let filled = tasks.Rows.FindAll(row => !row[column.Index].IsEmpty)
            where filled.DistinctBy(row => row[column.Index].Text).Count() == 1
            select new LabelledValue(table.Sheet, filled[0], column.Index, column.Header.Text, filled[0][column.Index]);
        var margin = table.Columns.Where(column => table.IsClaimed(column.Index)).Max(column => (int?)column.Index)
            ?? 0;
        var beside = LabelledValue
            .Scattered(table.Sheet, tasks.Rows.Take(RowsSearched).Prepend(table.HeaderRow))
            .Where(statement =>
                statement.Column > margin + 1
                && (
                    statement.Row == table.HeaderRow
                    || table.Columns.TrueForAll(column => column.Index != statement.Column)
                )
            );
        return repeated.Concat(beside.Where(statement => statement.Value.Text is [>= '0' and <= '9', ..]));
    }

    /// <returns>Where the cycle time that was taken stands, or null.</returns>
    public static string? Read(IEnumerable<LabelledValue> statements, Design design, TableReading reading)
    {
        if (design.PaceCase != Design.PaceOneofCase.None || design.BatchLine is not null)
            return null;
        var found = new List<(LabelledValue Statement, double Seconds)>();
        foreach (
            var statement in statements.Where(statement =>
                statement.Value.Text.Any(char.IsDigit) || statement.Value == Cell.Uncalculated
            )
        )
        {
            var times = new TimeColumn(statement.Header, [statement.Value], statement.Sheet.Separator, reading);
            var seconds = times.Read(statement.Value, out var fault);
            var doubt =
                seconds is null ? fault
                : seconds <= 0 || DesignValidator.DurationFault(seconds.Value) is not null ? "which no line can have."
                : HeaderUnit.IsUnclear(statement.Header) ? "in a unit that is not understood."
                : times.AssumedSeconds && reading.TaskUnit != TimeUnit.Second
                    ? $"with no unit, while the task times are in {reading.TaskUnit.Name}."
                : null;
            if (doubt is null)
                found.Add((statement, seconds!.Value));
            else
                reading.Notes.Add(
                    $"The cycle time at {statement.Place} is not used: it is {FileFaults.Quote(statement.Value.Text)}, {doubt} Give it with --cycle-time."
                );
        }

        var values = found.Select(stated => stated.Seconds).Distinct().ToList();
        if (values.Count > 1)
            reading.Notes.Add(
                $"The file states several cycle times, {Wording.List(values.Select(Wording.Seconds))}, so none is used. Give one with --cycle-time."
            );
        if (values.Count != 1)
            return null;
        design.CycleTime = values[0];
        reading.Notes.Add(
            $"The file states a cycle time of {Wording.Seconds(values[0])} ({found[0].Statement.Place})."
        );
        return found[0].Statement.Place;
    }
}
