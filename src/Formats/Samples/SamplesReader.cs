using EventSourcedLines.Engine;
using EventSourcedLines.Engine.RobotLine.Uncertain;
using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Formats.Sheets;
using EventSourcedLines.Formats.Tables;
using EventSourcedLines.Formats.Tables.Headers;
using EventSourcedLines.Formats.Tables.Times;

namespace EventSourcedLines.Formats.Samples;

/// <summary>Reads measured times: a row for each measurement, or a stopwatch sheet with a row for each task.</summary>
public static class SamplesReader
{
    /// <summary>A row for each measurement has two cells, so this is as far as the limit on cells reaches.</summary>
    public const int MostRows = FileLimits.MostCells / 2;

    private const int FewSamples = 30;

    /// <exception cref="BadInputException">With every fault found, each at its place in the file.</exception>
    public static ParsedTimeSet Read(TimeSetSource source)
    {
        var (file, faults) = (source.File, new FileFaults());
        var reading = new TableReading(
            new DesignSource
            {
                Columns = { source.Columns },
                TimeUnit = source.TimeUnit,
                Sheets = { source.Sheets },
                Encoding = source.Encoding,
                Separator = source.Separator,
                DecimalMark = source.DecimalMark,
            },
            faults
        );
        var sheets = new SheetChoice(reading.SheetsOf(file, null, SampleColumns.CountNumbers, MostRows), reading);
        if (reading.Source.Sheets.FirstOrDefault(name => !sheets.Has(name)) is { } unknown)
            throw new BadInputException(file.Name, $"--sheet {FileFaults.Quote(unknown)} names no sheet.");
        var sheet = sheets.Take("measurements", sheet => SampleColumns.CountNumbers(sheet) > 0 ? sheet : null)
            ?? (sheets.Left is [var only] ? only : null)
            ?? throw new BadInputException(file.Name, "The file holds no measurements.");
        sheets.Finish();

        var columns = new SampleColumns(sheet, reading);
        var set = ReadSeries(columns, reading);
        faults.ThrowIfAny();
        if (set.Series.Count == 0)
            throw new BadInputException(sheet.Place, "The file holds no measurements.");
        faults.AddPlaced(MeasuredTimes.Validate(set), _ => sheet.Place);
        faults.ThrowIfAny();

        var count = Wording.Count(set.Series.Sum(series => series.Samples.Count), "measurement");
        var parsed = new ParsedTimeSet
        {
            TimeSet = set,
            Notes = { $"Read {count} in {set.Series.Count} series. {columns.Description}", reading.Notes },
        };
        if (set.Series.Where(series => series.Samples.Count < FewSamples).ToList() is [_, ..] thin)
            parsed.Notes.Add(
                $"Fewer than {FewSamples} measurements say little about rare long times: "
                    + $"series {Wording.List(thin.Select(series => series.Id))}."
            );
        return parsed;
    }

    private static TimeSet ReadSeries(SampleColumns columns, TableReading reading)
    {
        var table = columns.Table;
        var readers = columns.Times.ConvertAll(column => new TimeColumn(table, column, reading));
        var rows = table.Rows.Where(row => row != readers[0].UnitRow).ToList();
        var byId = new OrderedDictionary<string, TimeSeries>();
        var skipped = new List<string>();
        foreach (var (row, id) in rows.Zip(IdColumn.Read(columns.Id, rows)))
        {
            var series = byId.GetValueOrDefault(id);
            if (series is null && HoldsNoTask(row, id, columns))
            {
                skipped.Add($"{row.Number}");
                continue;
            }
            if (id.Length == 0)
                reading.Faults.Add(table.PlaceOf(row, columns.Id), "The row has times and no task.");
            if (table.Sheet.Separator is { } separator && row.Cells.Length > columns.Width)
                reading.Faults.Add(
                    table.Sheet.PlaceOf(row, row.Cells.Length - 1),
                    $"A value lies past the last header. Put quotes around any value that holds \"{separator}\"."
                );
            if (series is null)
                byId[id] = series = new TimeSeries { Id = id };
            foreach (var reader in readers)
                AddSample(series, row, reader, table, reading.Faults);
        }

        reading.Notes.Add(readers[0].Note);
        if (skipped.Count > 0)
            reading.Notes.Add($"Skipped {(skipped.Count == 1 ? "row" : "rows")} {Wording.List(skipped)}.");
        return new TimeSet { Series = { byId.Values } };
    }

    private static void AddSample(TimeSeries series, Row row, TimeColumn reader, Table table, FileFaults faults)
    {
        var cell = row[reader.Column.Index];
        if (IsBlank(cell))
            return;
        if (reader.Read(cell, out var fault) is not { } seconds)
            faults.Add(
                table.PlaceOf(row, reader.Column),
                $"A time of task {series.Id} is {FileFaults.Quote(cell.Text)}, {fault}"
            );
        else if (DesignValidator.DurationFault(seconds) is { } duration)
            faults.Add(table.PlaceOf(row, reader.Column), $"A time of task {series.Id} {duration}");
        else
            series.Samples.Add(seconds);
    }

    /// <summary>A stopwatch sheet marks a missed reading with a dash.</summary>
    internal static bool IsBlank(Cell cell) => cell.Text is "" or "-" or "–" or "—";

    private static bool HoldsNoTask(Row row, string id, SampleColumns columns)
    {
        const Meanings summary = Meanings.Total | Meanings.Statistic;
        var label = new Header(id.Length > 0 ? id : row[row.FilledColumns.First()].Text);
        return columns.Times.TrueForAll(column => IsBlank(row[column.Index]))
            || (id.Length > 0 && id == columns.Id.Header.Text)
            || (label.Says(summary) && label.SaysOnly(summary | Meanings.Time | Meanings.Pace) && !label.HasNumber);
    }
}
