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

    private readonly TableReading _reading;
    private readonly TimeUnit? _statedUnit;
    private readonly char? _shownMark;
    private readonly char? _usualMark;
    private readonly bool _trustsHoursAndMinutes;
    private readonly HashSet<string> _forms = [];

    public TimeColumn(Table table, Column column, TableReading reading)
    {
        (Column, _reading) = (column, reading);
        UnitRow = table.Rows.Take(1).FirstOrDefault(row => HeaderUnit.IsOnlyAUnit(new Header(row[column.Index].Text)));
        var header = UnitRow is null ? column.Header : new Header(UnitRow[column.Index].Text);
        _statedUnit = reading.TimeUnit ?? header.Unit;
        if (reading.TimeUnit is null && table.HasHeader && HeaderUnit.IsUnclear(header))
            reading.Faults.Add(
                table.PlaceOf(table.HeaderRow, column),
                $"The unit of these times is not understood. Name it with --time-unit: {TimeUnit.Choices}."
            );

        var (points, commas) = (false, false);
        foreach (var row in table.Rows)
        {
            var cell = row[column.Index];
            var mark = cell is { Kind: CellKind.Text, Text.Length: > 0 and < LongestTime }
                ? MarkShownBy(cell.Text)
                : null;
            points |= mark == '.';
            commas |= mark == ',';
            _trustsHoursAndMinutes |= cell.Kind == CellKind.Duration;
        }
        _shownMark =
            points == commas ? null
            : points ? '.'
            : ',';
        // Thousands are likely only in the small units. Otherwise the separator tells the locale.
        _usualMark = table.Sheet.Separator switch
        {
            _ when points && commas => null,
            ',' => '.',
            _ when Unit.Seconds < 1 => null,
            ';' => ',',
            _ => '.',
        };
        _trustsHoursAndMinutes |= _statedUnit == TimeUnit.Hour;
        ClockIsStated = reading.TimeUnit is not null || header.Words.Contains("ss");
    }

    public Column Column { get; }

    /// <summary>A second header row that holds the unit, if there is one.</summary>
    public Row? UnitRow { get; }

    /// <summary>How the times read so far were understood.</summary>
    public string Note => $"The times in {Column} were read as {Wording.List(_forms)}.";

    private TimeUnit Unit => _statedUnit ?? TimeUnit.Second;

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
            case CellKind.HoursAndMinutes when _trustsHoursAndMinutes:
                _forms.Add("time cells");
                return cell.Number;
            case CellKind.HoursAndMinutes when !ClockIsStated:
                fault =
                    "which the workbook holds as hours and minutes. Use --time-unit h if that is meant, or --time-unit min for minutes and seconds.";
                return null;
            case CellKind.Date:
                fault = "a date. The spreadsheet may have changed what was typed: format the column as numbers.";
                return null;
        }
        if (cell.Text.Length is 0 or >= LongestTime)
            return null;
        if (LocalNumber.IsBare(cell.Text))
            return ReadNumber(cell.Text, ref fault) is { } number ? InUnit(number) : null;
        return Clock().Match(cell.Text) is { Success: true } clock
            ? ReadClock(clock)
            : ReadAmounts(cell.Text, ref fault);
    }

    private static char? MarkShownBy(string text) =>
        LocalNumber.MarkShownBy(LocalNumber.IsBare(text) ? text : Amount().Match(text).Groups["number"].Value);

    private double InUnit(double value)
    {
        _forms.Add(_statedUnit is null ? "seconds (no unit is stated; --time-unit sets one)" : Unit.Name);
        return Unit.ToSeconds(value);
    }

    private double ReadClock(Match clock)
    {
        var parts = clock.Value.Replace(',', '.').Split(':');
        var inHours = parts.Length == 2 && _statedUnit == TimeUnit.Hour;
        _forms.Add(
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
            _forms.Add("amounts with their own units");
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
        var mark = _reading.DecimalMark ?? LocalNumber.MarkShownBy(text) ?? _shownMark;
        if (mark is null && _usualMark is { } usual && text.Contains(usual))
            mark = usual;
        if (mark is null)
            fault = $"which could be {withPoint} or {withComma}. Settle it with --decimal point or --decimal comma.";
        else if (_reading.DecimalMark is not null)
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
