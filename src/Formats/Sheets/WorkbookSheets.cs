using System.Globalization;
using System.Text;
using EventSourcedLines.Engine.Validation;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace EventSourcedLines.Formats.Sheets;

/// <summary>Reads the sheets of an xlsx or xls workbook. A formula gives the value that was saved with it.</summary>
internal static class WorkbookSheets
{
    private static ReadOnlySpan<byte> CompoundFileMark => [0xD0, 0xCF, 0x11, 0xE0];

    public static bool Recognises(InputFile file) =>
        file.Content.Span.StartsWith("PK\u0003\u0004"u8) || file.Content.Span.StartsWith(CompoundFileMark);

    public static List<Sheet> Read(InputFile file)
    {
        FileLimits.EnsureSize(file);
        // The library asks for windows-1252 as it starts.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var isOld = file.Content.Span.StartsWith(CompoundFileMark);
        try
        {
            using var stream = isOld ? OldWorkbook.Open(file) : WorkbookPackage.Open(file);
            using var reader = isOld
                ? ExcelReaderFactory.CreateBinaryReader(stream)
                : ExcelReaderFactory.CreateOpenXmlReader(stream);
            return ReadSheets(file.Name, reader);
        }
        catch (InvalidPasswordException)
        {
            throw new BadInputException(file.Name, OldWorkbook.PasswordAdvice);
        }
        // The zip, XML and workbook readers each have their own ways to fail on a damaged file.
        catch (Exception error) when (error is not BadInputException)
        {
            throw new BadInputException(file.Name, "The workbook is damaged and cannot be read. Save it again.");
        }
    }

    private static List<Sheet> ReadSheets(string fileName, IExcelDataReader reader)
    {
        if (reader.ResultsCount > FileLimits.MostSheets)
            throw FileLimits.Exceeded(fileName, FileLimits.MostSheets, "sheets");

        var rows = new RowCollector(fileName);
        var sheets = new List<Sheet>();
        Func<int, Cell> cellAt = column => CellOf(reader, column);
        long usedRange = 0;
        do
        {
            // Even a row with no cells costs as much to pass as several cells.
            if ((usedRange += (long)reader.RowCount * Math.Max(reader.FieldCount, 16)) > FileLimits.MostUsedRange)
                throw FileLimits.Exceeded(
                    fileName,
                    FileLimits.MostUsedRange,
                    "cells in its used ranges, empty ones included"
                );
            for (var number = 1; reader.Read(); number++)
                rows.Add(number, reader.FieldCount, cellAt);
            sheets.Add(
                rows.Finish(reader.Name ?? "") with
                {
                    IsHidden = reader.VisibleState is "hidden" or "veryhidden",
                }
            );
        } while (reader.NextResult());
        return sheets;
    }

    private static Cell CellOf(IExcelDataReader reader, int column) =>
        reader.GetValue(column) switch
        {
            null => Cell.Empty,
            string text when text == Cell.Uncalculated.Text => Cell.Uncalculated,
            string text => Cell.OfText(text.Replace("\r\n", "\n", StringComparison.Ordinal)),
            double number => NumberCell(number),
            int number => NumberCell(number),
            TimeSpan span => TimeCell(span, reader.GetNumberFormatString(column)),
            // A time of day comes as a moment on day zero of the workbook's calendar.
            DateTime moment when moment.Year < 1900 || moment.Date == new DateTime(1904, 1, 1) => TimeCell(
                moment.TimeOfDay,
                reader.GetNumberFormatString(column)
            ),
            DateTime moment => new Cell(
                moment.ToString(
                    moment == moment.Date ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss",
                    CultureInfo.InvariantCulture
                ),
                CellKind.Date
            ),
            var other => Cell.OfText(Convert.ToString(other, CultureInfo.InvariantCulture) ?? ""),
        };

    // A spreadsheet shows fifteen digits; the rest is the noise of its formulas.
    private static Cell NumberCell(double number)
    {
        var shown = number.ToString("G15", CultureInfo.InvariantCulture);
        return new Cell(shown, CellKind.Number, double.Parse(shown, CultureInfo.InvariantCulture));
    }

    private static Cell TimeCell(TimeSpan span, string? format)
    {
        var seconds = Math.Round(span.TotalSeconds, 6);
        return seconds > 0 && seconds % 60 == 0 && format?.Contains('s', StringComparison.OrdinalIgnoreCase) == false
            ? new Cell($"{(long)seconds / 3600}:{(long)seconds / 60 % 60:00}", CellKind.HoursAndMinutes, seconds)
            : new Cell(span.ToString("g", CultureInfo.InvariantCulture), CellKind.Duration, seconds);
    }
}
