using System.Globalization;
using System.Text.RegularExpressions;
using EventSourcedLines.Engine;
using EventSourcedLines.Formats.Sheets;
using EventSourcedLines.Formats.Tables.Headers;

namespace EventSourcedLines.Formats.Tables.Times;

/// <summary>Reads one column of durations as seconds. Its unit and decimal mark are settled for the whole column.</summary>
internal sealed partial class TimeColumn
{
    private const int LongestTime = 60;

    private readonly TableReading reading;
    private readonly TimeUnit? statedUnit;
    private readonly char? shownMark;
    private readonly char? usualMark;
    private readonly bool trustsHoursAndMinutes;
    private readonly SortedSet<string> forms = [];

    public TimeColumn(Table table, Column column, TableReading reading)
    {
        (Column, this.reading) = (column, reading);
        var cells = table.Rows.Select(row => row[column.Index]).ToList();
        UnitRow = table.Rows.Take(1).FirstOrDefault(row => IsUnit(new Header(row[column.Index].Text)));
        var header = UnitRow is null ? column.Header : new Header(UnitRow[column.Index].Text);
        statedUnit = reading.TimeUnit ?? header.Unit;
        if (reading.TimeUnit is null && table.HasHeader && HasStrangeUnit(header))
            reading.Faults.Add(
                table.PlaceOf(table.HeaderRow, column),
                $"The unit of these times is not understood. Name it with --time-unit: {TimeUnit.Choices}."
            );

        var texts = cells.Where(cell => cell is { Kind: CellKind.Text, Text.Length: < LongestTime });
        var marks = texts
            .Select(cell => LocalNumber.MarkShownBy(Amount().Match(cell.Text).Groups["number"].Value))
            .ToList();
        var (points, commas) = (marks.Contains('.'), marks.Contains(','));
        shownMark =
            points == commas ? null
            : points ? '.'
            : ',';
        // Thousands are likely only in the small units. Otherwise the separator tells the locale.
        usualMark = table.Sheet.Separator switch
        {
            _ when points && commas => null,
            ',' => '.',
            _ when Unit.Seconds < 1 => null,
            ';' => ',',
            _ => '.',
        };
        trustsHoursAndMinutes = statedUnit == TimeUnit.Hour || cells.Exists(cell => cell.Kind == CellKind.Duration);
        ClockIsStated = reading.TimeUnit is not null || header.Words.Contains("ss");
    }

    public Column Column { get; }

    /// <summary>A second header row that holds the unit, if there is one.</summary>
    public Row? UnitRow { get; }

    /// <summary>How the times read so far were understood.</summary>
    public string Note => $"The times in {Column} were read as {Wording.List(forms)}.";

    private TimeUnit Unit => statedUnit ?? TimeUnit.Second;

    private bool ClockIsStated { get; }

    /// <summary>The cell's seconds, or null with the reason as the end of a sentence.</summary>
    public double? Read(Cell cell, out string fault)
    {
        fault = "which is not a time. Write it as 12.5, 12,5, 0:12.5 or 12.5 s.";
        switch (cell.Kind)
        {
            case CellKind.Number:
                return InUnit(cell.Number);
            case CellKind.Duration:
            case CellKind.HoursAndMinutes when trustsHoursAndMinutes:
                forms.Add("time cells");
                return cell.Number;
            case CellKind.HoursAndMinutes when !ClockIsStated:
                fault =
                    "which the workbook holds as hours and minutes. Use --time-unit h if that is meant, or --time-unit min for minutes and seconds.";
                return null;
            case CellKind.Date:
                fault = "a date. The spreadsheet may have changed what was typed: format the column as numbers.";
                return null;
        }
        if (cell.Text.Length >= LongestTime)
            return null;
        return Clock().Match(cell.Text) is { Success: true } clock
            ? ReadClock(clock)
            : ReadAmounts(cell.Text, ref fault);
    }

    private static bool IsUnit(Header header) =>
        header.Unit is not null && header.SaysOnly(Meanings.Unit) && !header.HasNumber;

    // "Time [days]" or "Time (1/100 min)" must not pass for seconds or minutes.
    private static bool HasStrangeUnit(Header header)
    {
        var bracket = header.Text.IndexOfAny(['(', '[']);
        if (header.Unit is not null)
            return header.HasNumber
                && (
                    bracket >= 0
                        ? header.Text[bracket..].Any(char.IsDigit)
                        : header.Text.Contains("100", StringComparison.Ordinal)
                );
        // "Std" in brackets is hours in German and "standard" in English.
        return header.Words.Exists(word => word is "days" or "day" or "tage" or "jours" or "dias" or "gun")
            || (
                bracket >= 0
                && new Header(header.Text[bracket..]) is var inner
                && (inner.Says(Meanings.Unknown) || inner.Key is "std" or "d")
            );
    }

    private double InUnit(double value)
    {
        forms.Add(statedUnit is null ? "seconds (no unit is stated; --time-unit sets one)" : Unit.Name);
        return Unit.ToSeconds(value);
    }

    private double ReadClock(Match clock)
    {
        var parts = clock.Value.Replace(',', '.').Split(':');
        var inHours = parts.Length == 2 && statedUnit == TimeUnit.Hour;
        forms.Add(
            parts.Length == 3 ? "hours:minutes:seconds"
            : inHours ? "hours:minutes"
            : "minutes:seconds"
        );
        var total = parts.Aggregate(0.0, (sum, part) => 60 * sum + double.Parse(part, CultureInfo.InvariantCulture));
        return Math.Round(inHours ? 60 * total : total, 6);
    }

    // One number, or numbers that each have a unit, as in "1 min 30 s".
    private double? ReadAmounts(string text, ref string fault)
    {
        double? total = null;
        for (var at = 0; at < text.Length; )
        {
            var amount = Amount().Match(text, at);
            if (!amount.Success || ReadNumber(amount.Groups["number"].Value, ref fault) is not { } number)
                return null;
            if (amount.Length == text.Length && !amount.Groups["unit"].Success)
                return InUnit(number);
            if (TimeUnit.Find(amount.Groups["unit"].Value.ToLowerInvariant()) is not { } unit)
                return null;
            forms.Add("amounts with their own units");
            total = Math.Round((total ?? 0) + unit.ToSeconds(number), 6);
            at += amount.Length;
        }
        return total;
    }

    private double? ReadNumber(string text, ref string fault)
    {
        var (withPoint, withComma) = (LocalNumber.Parse(text, '.'), LocalNumber.Parse(text, ','));
        if (withPoint == withComma)
            return withPoint;
        var mark = reading.DecimalMark ?? LocalNumber.MarkShownBy(text) ?? shownMark;
        if (mark is null && usualMark is { } usual && text.Contains(usual))
            mark = usual;
        if (mark is null)
            fault = $"which could be {withPoint} or {withComma}. Settle it with --decimal point or --decimal comma.";
        else if (reading.DecimalMark is not null)
            fault = $"which is not a number with the decimal mark \"{mark}\" that --decimal gave.";
        return mark switch
        {
            '.' => withPoint,
            ',' => withComma,
            _ => null,
        };
    }

    [GeneratedRegex(@"^[0-9]{1,6}(:[0-5]?[0-9]){1,2}([.,][0-9]+)?\z")]
    private static partial Regex Clock();

    [GeneratedRegex(
        @"\G(?<number>[-+−]?[0-9.,]+(['’ \u00A0\u202F][0-9][0-9.,]*)*([eE][-+]?[0-9]+)?)\s*((?<unit>\p{L}+)\.?\s*)?"
    )]
    private static partial Regex Amount();
}
