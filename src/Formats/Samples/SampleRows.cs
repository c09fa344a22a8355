using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Formats.Sheets;
using EventSourcedLines.Formats.Tables;
using EventSourcedLines.Formats.Tables.Fields;
using EventSourcedLines.Formats.Tables.Headers;
using EventSourcedLines.Formats.Tables.Times;

namespace EventSourcedLines.Formats.Samples;

/// <summary>Gathers the rows of a sheet of measurements into a series for each id.</summary>
internal sealed class SampleRows(SampleColumns columns, TableReading reading)
{
    private static readonly FieldRoute CopiesField = FieldRoute.Parse(TimeSeries.Descriptor, SampleSheet.Copies)!;

    private readonly Table _table = columns.Table;

    public TimeSet Read()
    {
        var readers = columns.Times.ConvertAll(column => new TimeColumn(_table, column, reading));
        var rows = _table.Rows.Where(row => row != readers[0].UnitRow).ToList();
        var copies = columns.Copies is { } counts
            ? new FieldValues(CopiesField, counts.Header, counts.CellsIn(rows), _table.Sheet, reading)
            : null;
        var byId = new OrderedDictionary<string, TimeSeries>();
        var skipped = new List<string>();
        foreach (var (row, id) in rows.Zip(IdCells.Read(columns.Id.CellsIn(rows))))
        {
            var series = byId.GetValueOrDefault(id);
            if (series is null && HoldsNoTask(row, id))
            {
                skipped.Add($"{row.Number}");
                continue;
            }
            if (id.Length == 0)
                reading.Faults.Add(_table.PlaceOf(row, columns.Id), "The row has times and no task.");
            if (_table.Sheet.Separator is not null && row.Cells.Length > columns.Width)
                reading.Faults.Add(
                    _table.Sheet.PlaceOf(row, row.Cells.Length - 1),
                    _table.Sheet.OverrunFault(row.Cells[^1])
                );
            if (series is null)
                byId[id] = series = new TimeSeries { Id = id };
            foreach (var reader in readers)
                AddSample(series, row, reader);
            if (copies is not null)
                ReadCopies(series, row, columns.Copies!, copies);
        }

        reading.Notes.Add(readers[0].Note);
        reading.NoteSkipped("row", skipped);
        return new TimeSet { Series = { byId.Values } };
    }

    private void AddSample(TimeSeries series, Row row, TimeColumn reader)
    {
        var cell = row[reader.Column.Index];
        if (cell.IsEmptyOrDash)
            return;
        if (reader.Read(cell, out var fault) is not { } seconds)
            reading.Faults.Add(
                _table.PlaceOf(row, reader.Column),
                $"A time of task {series.Id} is {FileFaults.Quote(cell.Text)}, {fault}"
            );
        else if (DesignValidator.DurationFault(seconds) is { } duration)
            reading.Faults.Add(_table.PlaceOf(row, reader.Column), $"A time of task {series.Id} {duration}");
        else
            series.Samples.Add(seconds);
    }

    private void ReadCopies(TimeSeries series, Row row, Column column, FieldValues values)
    {
        var above = series.Copies;
        values.Read(row[column.Index], series, () => _table.PlaceOf(row, column));
        if (above != 0 && series.Copies != above)
            reading.Faults.Add(
                _table.PlaceOf(row, column),
                $"Series {series.Id} counts {series.Copies} times here and {above} times above. A series has one number of copies."
            );
    }

    private bool HoldsNoTask(Row row, string id)
    {
        if (columns.Times.TrueForAll(column => row[column.Index].IsEmptyOrDash))
            return true;
        if (row[columns.Id.Index].Kind == CellKind.Exact)
            return false;
        const Meanings summary = Meanings.Total | Meanings.Statistic;
        var label = new Header(id.Length > 0 ? id : row[row.FirstColumn].Text);
        return (id.Length > 0 && id == columns.Id.Header.Text)
            || (label.Says(summary) && label.SaysOnly(summary | Meanings.Time | Meanings.Pace) && !label.HasNumber);
    }
}
