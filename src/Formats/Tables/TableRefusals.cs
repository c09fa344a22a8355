using EventSourcedLines.Engine;
using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Formats.Sheets;
using EventSourcedLines.Formats.Tables.Headers;
using EventSourcedLines.Formats.Worksheets;

namespace EventSourcedLines.Formats.Tables;

/// <summary>The faults of a task table as a whole, each with what to do about it.</summary>
internal static class TableRefusals
{
    // It would pass for a task table. Beside the sheet that --sheet names, it is only skipped.
    public static void RefuseWorksheet(SheetChoice sheets, TableReading reading)
    {
        var offered = sheets.Left.Where(sheet =>
            reading.Source.Sheets.Count > 0 ? sheets.IsNamed(sheet) : !sheet.IsHidden
        );
        if (offered.FirstOrDefault(sheet => WorksheetTable.Find(sheet) is { IsExported: true }) is { } worksheet)
            throw new BadInputException(worksheet.Place, $"This is a station worksheet. {LayoutReader.NoDesignAdvice}");
    }

    public static void RefuseUnitlessTimes(TableReading reading)
    {
        foreach (var place in reading.UnitlessTimes.Where(_ => reading.TaskUnit.Seconds != 1))
            reading.Faults.Add(
                place,
                $"This time states no unit, and the task times are in {reading.TaskUnit.Name}. Put the unit in its label, as in [s], or use --time-unit."
            );
    }

    public static void RefuseUnansweredColumns(Table table, TableReading reading)
    {
        foreach (
            var (kind, header) in reading.Options.NamedColumns.Where(named =>
                named.Value.Length > 0 && !reading.AnsweredColumns.Contains(named.Key)
            )
        )
            reading.Faults.Add(
                table.Sheet.PlaceOf(table.HeaderRow),
                $"--column {kind.Field}={FileFaults.Quote(header)} names no column that can hold it. {HeadersOf(table.HeaderRow)}"
            );
        foreach (
            var (route, header) in reading.Options.NamedFields.Where(named =>
                named.Header.Length > 0 && table.Named(named.Header) is null
            )
        )
            reading.Faults.Add(
                table.Sheet.PlaceOf(table.HeaderRow),
                $"--column {route.Path}={FileFaults.Quote(header)} names no column. {HeadersOf(table.HeaderRow)}"
            );
    }

    public static BadInputException NoTaskTable(SheetChoice sheets, TableReading reading)
    {
        var named = sheets.Left.Where(sheets.IsNamed).ToList();
        var (sheet, table) = (named.Count > 0 ? named : sheets.Left)
            .Select(sheet => (Sheet: sheet, Table: Table.Find(sheet, reading)))
            .OrderByDescending(pair => (pair.Table?.Score ?? 0, pair.Sheet.Rows.Count))
            .FirstOrDefault();
        if (sheet is null)
            return new BadInputException(reading.Source.File.Name, "The file holds no cells.");
        if (table?.HoldsTasks == true)
            return new BadInputException(sheet.Place, "The only sheet with tasks is hidden. Name it with --sheet.");

        var header = table?.HeaderRow ?? sheet.Rows.Take(20).MaxBy(row => row.FilledColumns.Count())!;
        var advice = (table?.HasTimes, table?.Has(ColumnKind.Id) == true || table?.Has(ColumnKind.Name) == true) switch
        {
            _ when sheet.Separator == ' ' || (header.Cells.Length == 1 && sheet.Separator is not null) =>
                "This is no design file, alb or IN2, and no table with a task id and a time. For a table, use --separator and --column.",
            (true, _) => "No column of task ids was found. Name it with --column id=HEADER.",
            (_, true) => $"No column of task times was found. Name it with --column time=HEADER. {Table.TimesByAdvice}",
            _ =>
                "No header with a task id and a time was found. Name them with --column id=HEADER --column time=HEADER, or by letter, as in --column time=C. "
                    + Table.TimesByAdvice,
        };
        return new BadInputException(sheet.PlaceOf(header), $"{advice} {HeadersOf(header)}");
    }

    private static string HeadersOf(Row row) =>
        $"The row holds {Wording.List(row.FilledColumns.Select(column => FileFaults.Quote(row[column].Text)), most: 20)}.";
}
