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

    private readonly TimeUnit? _statedUnit;
    private readonly DecimalMarks _marks;
    private readonly bool _trustsHoursAndMinutes;
    private readonly HashSet<string> _forms = [];

    /// <param name="unitHeader">What the column's header says of the unit, where it also names a robot or a variant.</param>
    public TimeColumn(Table table, Column column, TableReading reading, Header? unitHeader = null)
        : this(
            UnitRowOf(table, column) is { } row ? new Header(row[column.Index].Text) : unitHeader ?? column.Header,
            column.CellsIn(table.Rows),
            table.Sheet.Separator,
            reading,
            reading.Options.TimeUnit
        )
    {
        (Column, UnitRow) = (column, UnitRowOf(table, column));
        var header = UnitRow is null ? unitHeader ?? column.Header : new Header(UnitRow[column.Index].Text);
        if (reading.Options.TimeUnit is null && table.HasHeader && HeaderUnit.IsUnclear(header))
            reading.Faults.Add(
                table.PlaceOf(table.HeaderRow, column),
                $"The unit of these times is not understood. Name it with --time-unit: {TimeUnit.Choices}."
            );
    }

    /// <summary>Reads times outside the task table. A unit in their own label goes before --time-unit.</summary>
    public TimeColumn(
        Header label,
        IEnumerable<Cell> cells,
        char? separator,
        TableReading reading,
        TimeUnit? overriding = null
    )
    {
        Column = new Column(0, label);
        _statedUnit = overriding ?? label.Unit ?? reading.Options.TimeUnit;
        var numbers = cells
            .Where(cell => cell is { Kind: CellKind.Text, Text.Length: > 0 and < LongestTime })
            .Select(cell =>
                LocalNumber.IsBare(cell.Text) ? cell.Text : Amount().Match(cell.Text).Groups["number"].Value
            );
        // Thousands are likely only in the small units.
        _marks = new DecimalMarks(
            numbers,
            separator,
            thousandsAreLikely: Unit.Seconds < 1,
            reading.Options.DecimalMark
        );
        _trustsHoursAndMinutes = _statedUnit == TimeUnit.Hour || cells.Any(cell => cell.Kind == CellKind.Duration);
        ClockIsStated = reading.Options.TimeUnit is not null || label.Words.Contains("ss");
    }

    public Column Column { get; }

    /// <summary>A second header row that holds the unit, if there is one.</summary>
    public Row? UnitRow { get; }

    /// <summary>How the times read so far were understood.</summary>
    public string Note => $"The times in {Column} were read as {Forms}.";

    public string Forms => Wording.List(_forms);

    /// <summary>Whether a number other than zero was read as seconds only because no unit is stated.</summary>
    public bool AssumedSeconds { get; private set; }

    public TimeUnit Unit => _statedUnit ?? TimeUnit.Second;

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
            return _marks.Read(cell.Text, ref fault) is { } number ? InUnit(number) : null;
        return Clock().Match(cell.Text) is { Success: true } clock
            ? ReadClock(clock)
            : ReadAmounts(cell.Text, ref fault);
    }

    private static Row? UnitRowOf(Table table, Column column) =>
        table.Rows.Take(1).FirstOrDefault(row => HeaderUnit.IsOnlyAUnit(new Header(row[column.Index].Text)));

    private double InUnit(double value)
    {
        _forms.Add(_statedUnit is null ? "seconds (no unit is stated; --time-unit sets one)" : Unit.Name);
        AssumedSeconds |= _statedUnit is null && value != 0;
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
            if (!amount.Success || _marks.Read(amount.Groups["number"].Value, ref fault) is not { } number)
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

    [GeneratedRegex(@"^[0-9]{1,6}(:[0-5]?[0-9]){1,2}([.,][0-9]+)?\z")]
    private static partial Regex Clock();

    [GeneratedRegex(
        @"\G(?<number>[-+−]?[0-9.,]+(['’ \u00A0\u202F][0-9][0-9.,]*)*([eE][-+]?[0-9]+)?)\s*((?<unit>\p{L}+)\.?\s*)?"
    )]
    private static partial Regex Amount();
}
