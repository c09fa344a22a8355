using EventSourcedLines.Engine;
using EventSourcedLines.Engine.RobotLine.Uncertain;
using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Formats.Messages;
using EventSourcedLines.Formats.Sheets;
using EventSourcedLines.Formats.Tables;
using EventSourcedLines.Formats.Text;

namespace EventSourcedLines.Formats.Samples;

/// <summary>Reads measured times: a row for each measurement, a stopwatch sheet with a row for each task, or JSON.</summary>
public static class SamplesReader
{
    /// <summary>A row for each measurement has two cells, so this is as far as the limit on cells reaches.</summary>
    private const int MostRows = FileLimits.MostCells / 2;

    private const int FewSamples = 30;
    private const string NoMeasurements = "The file holds no measurements.";

    /// <exception cref="BadInputException">With every fault found, each at its place in the file.</exception>
    public static ParsedTimeSet Read(TimeSetSource source)
    {
        var file = source.File;
        var text = WorkbookSheets.Recognises(file) ? null : TextFile.Decode(file, source.Encoding);
        return text is not null && DocumentSigns.HoldsTimeSet(text) ? ReadJson(source, text) : ReadTable(source, text);
    }

    private static ParsedTimeSet ReadJson(TimeSetSource source, TextFile text)
    {
        if (source.TimeUnit.Length > 0)
            throw new BadInputException(text.Name, "--time-unit is for tables. This file's times are in seconds.");
        return Finish(MessageFile.Read<TimeSet>(text), text.Name, "The file is a time set as JSON.", text.Notes);
    }

    private static ParsedTimeSet ReadTable(TimeSetSource source, TextFile? text)
    {
        var (file, faults) = (source.File, new FileFaults());
        var reading = new TableReading(
            new DesignSource
            {
                Columns = { source.Columns },
                TimeUnit = source.TimeUnit,
                Sheets = { source.Sheet.Length > 0 ? [source.Sheet] : Array.Empty<string>() },
                Encoding = source.Encoding,
                Separator = source.Separator,
                DecimalMark = source.DecimalMark,
            },
            faults
        );
        var sheets = new SheetChoice(reading.SheetsOf(file, text, SampleColumns.SeparatorScore, MostRows), reading);
        if (reading.Source.Sheets.FirstOrDefault(name => !sheets.Has(name)) is { } unknown)
            throw new BadInputException(file.Name, $"--sheet {FileFaults.Quote(unknown)} names no sheet.");
        var sheet = sheets.Take("measurements", sheet => SampleColumns.CountNumbers(sheet) > 0 ? sheet : null)
            ?? (sheets.Left is [var only] ? only : null)
            ?? throw new BadInputException(file.Name, NoMeasurements);
        sheets.Finish();

        var columns = new SampleColumns(sheet, reading);
        var set = new SampleRows(columns, reading).Read();
        faults.ThrowIfAny();
        return Finish(set, sheet.Place, columns.Description, reading.Notes);
    }

    private static ParsedTimeSet Finish(TimeSet set, string place, string origin, IEnumerable<string> notes)
    {
        if (set.Series.Count == 0)
            throw new BadInputException(place, NoMeasurements);
        BadInputException.ThrowIfAny(MeasuredTimes.Validate(set).Select(fault => fault with { Field = place }));

        var count = Wording.Count(set.Series.Sum(series => series.Samples.Count), "measurement");
        var parsed = new ParsedTimeSet(set, [$"Read {count} in {set.Series.Count} series. {origin}", .. notes]);
        if (set.Series.Where(series => series.Samples.Count < FewSamples).ToList() is [_, ..] thin)
            parsed.Notes.Add(
                $"Fewer than {FewSamples} measurements say little about rare long times: "
                    + $"series {Wording.List(thin.Select(series => series.Id))}."
            );
        return parsed;
    }
}
