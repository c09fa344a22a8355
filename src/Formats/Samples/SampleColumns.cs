using EventSourcedLines.Engine;
using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Formats.Sheets;
using EventSourcedLines.Formats.Tables;
using EventSourcedLines.Formats.Tables.Headers;

namespace EventSourcedLines.Formats.Samples;

/// <summary>Finds the header of a sheet of measurements, its column of ids and its columns of times.</summary>
internal sealed class SampleColumns
{
    private const int RowsSearched = 100;
    private const int RowsSampled = 50_000;

    private static readonly string[] JointWords = ["joint", "weld", "spot", "series", "location", "schweisspunkt"];
    private static readonly string[] SummaryWords = ["median", "range", "count", "n", "rating", "allowance"];

    private readonly TableReading _reading;

    public SampleColumns(Sheet sheet, TableReading reading)
    {
        _reading = reading;
        var headerIndex = FindHeader(sheet);
        if (headerIndex < 0)
            sheet = sheet with { Rows = [new Row(0, [], 0), .. sheet.Rows] };
        Table = Table.Under(sheet, Math.Max(0, headerIndex), reading);
        Copies = Table.Columns.Find(column => column.Header.Key == SampleSheet.Copies && !Table.IsNamed(column));
        var longestRow = sheet.Rows.Max(row => row.Cells.Length);
        var headed = headerIndex < 0 ? [] : FindTimes();
        Id = FindId(headed, oneTimeARow: headed.Count == 1);

        Times = headerIndex < 0 && Named(ColumnKind.Time) is { } named ? [named] : headed;
        Width = headerIndex < 0 ? longestRow : Table.HeaderRow.Width;
        // In a row for each measurement, a cell past the header is half of a number with a decimal comma.
        var runsOn = Times is [.., var last] && last.Index == Table.HeaderRow.Cells.Length - 1 && !Repeats(Id);
        if (Times.Count == 0 || (runsOn && Named(ColumnKind.Time) is null))
        {
            var (first, header) = Times is [.., var final]
                ? (final.Index + 1, final.Header)
                : (Id.Index + 1, new Header(""));
            for (var index = first; index < longestRow; index++)
                Times.Add(new Column(index, header));
            Width = Math.Max(Width, longestRow);
        }
        if (Times.Count == 0)
            throw new BadInputException(sheet.Place, "Each row needs a task and at least one time.");
    }

    public Table Table { get; }

    public Column Id { get; }

    public List<Column> Times { get; }

    /// <summary>How often each series counts, in a set that was resampled.</summary>
    public Column? Copies { get; }

    /// <summary>The most cells that a row of text may have.</summary>
    public int Width { get; }

    public string Description =>
        $"Ids are from {Id} and times from "
        + (Times is [var only] ? $"{only}." : $"{Times.Count} columns, {Letter(Times[0])} to {Letter(Times[^1])}.")
        + (Copies is null ? "" : $" {Copies} says how often a series counts in a simulation study.");

    /// <summary>The right separator yields the most times, unless ids hold numbers. The written header settles it.</summary>
    public static int SeparatorScore(Sheet sheet) =>
        sheet.Rows is [{ Cells: [{ Text: SampleSheet.Task }, { Text: SampleSheet.Time }, ..] }, ..]
            ? int.MaxValue
            : CountNumbers(sheet);

    /// <summary>The cells near the top that look like times.</summary>
    public static int CountNumbers(Sheet sheet) => sheet.Rows.Take(RowsSearched).Sum(row => row.Cells.Count(IsNumeric));

    private static string Letter(Column column) => Sheet.Letter(column.Index);

    private static bool IsNumeric(Cell cell) =>
        cell.Kind != CellKind.Text
        || (!cell.IsEmpty && cell.Text.All(sign => char.IsAsciiDigit(sign) || sign is '.' or ',' or ':'));

    private static int? IdRank(Header header) =>
        !header.HasNumber && header.Words.Exists(JointWords.Contains) && !header.Says(Meanings.Time)
            ? 2
            : ColumnKind.Id.Rank(header) ?? ColumnKind.Name.Rank(header) + ColumnKind.Doubtful + 1;

    private static bool IsSummary(Header header) =>
        header.Says(Meanings.Statistic | Meanings.OtherTime)
        || header.Words is ["min"] or ["total"] or ["sum"]
        || header.Words.Exists(SummaryWords.Contains);

    private static bool CountsReadings(Row row) =>
        row.Cells.Select(cell => cell.Text).SkipWhile(text => text != "1").Take(4).SequenceEqual(["1", "2", "3", "4"]);

    // The header is the first row with a word for the task, or else the last row of words above the numbers.
    private int FindHeader(Sheet sheet)
    {
        var named = _reading.Options.NamedColumns.Values.Where(header => header.Length > 1).ToList();
        var lastOfWords = -1;
        foreach (var (index, row) in sheet.Rows.Take(RowsSearched).Index())
        {
            var filled = Array.FindAll(row.Cells, cell => !cell.IsEmpty);
            if (filled.Length < 2 || filled[0].Text.EndsWith(':'))
                continue;
            if (
                filled.Any(cell => named.Contains(cell.Text) || IdRank(new Header(cell.Text)) <= ColumnKind.Doubtful)
                || (!IsNumeric(row[0]) && CountsReadings(row))
            )
                return index;
            if (!filled.Skip(1).Any(cell => char.IsAsciiDigit(cell.Text[0]) || cell.Text[0] == '-'))
                lastOfWords = index;
            else if (sheet.Rows.Skip(index + 1).Take(2).All(next => next.Cells.Skip(1).Any(IsNumeric)))
                break;
        }
        return lastOfWords;
    }

    private List<Column> FindTimes()
    {
        if (Named(ColumnKind.Time) is { } named)
            return [named];
        var open = Table.Columns.FindAll(column =>
            !IsSummary(column.Header) && column != Named(ColumnKind.Id) && column != Copies
        );
        var numbered = open.Where(column => column.Header.HasNumber)
            .GroupBy(column => column.Header.KeyWithoutNumbers)
            .MaxBy(columns => columns.Count());
        if (numbered?.Count() > 1)
            return [.. numbered];

        var times = Table.Best(ColumnKind.Time).FindAll(open.Contains);
        if (times.Count == 0)
        {
            var sample = Table.Rows.Take(RowsSearched).ToList();
            times = open.FindAll(column =>
                column.Index > 0 && IdRank(column.Header) is null && sample.Exists(row => IsNumeric(row[column.Index]))
            );
        }
        if (times.Count == 0)
            throw new BadInputException(
                Table.Sheet.PlaceOf(Table.HeaderRow),
                "No column of times was found. Name it with --column time=HEADER. "
                    + $"The row holds {Wording.List(Table.Columns.Select(column => $"{column}"))}."
            );
        return times.TrueForAll(column => column.Header.Key == times[0].Header.Key)
            ? times
            : throw Table.Ambiguous(ColumnKind.Time, times);
    }

    // Beside a running number, the task is the column whose values come again.
    private Column FindId(List<Column> times, bool oneTimeARow) =>
        Named(ColumnKind.Id)
        ?? Table
            .Columns.Where(column => !times.Contains(column) && IdRank(column.Header) is not null)
            .OrderBy(column => oneTimeARow && !Repeats(column))
            .ThenBy(column => oneTimeARow && !column.Header.Says(Meanings.Task))
            .ThenBy(column => IdRank(column.Header))
            .FirstOrDefault()
        ?? (
            times.Exists(column => column.Index == 0)
                ? throw new BadInputException(
                    Table.Sheet.PlaceOf(Table.HeaderRow),
                    "No column of task ids was found. Name it with --column id=HEADER."
                )
                : new Column(0, new Header(Table.HeaderRow[0].Text))
        );

    private bool Repeats(Column column)
    {
        var seen = new HashSet<string>();
        return Table.Rows.Take(RowsSampled).Any(row => !row[column.Index].IsEmpty && !seen.Add(row[column.Index].Text));
    }

    private Column? Named(ColumnKind kind) =>
        _reading.Options.NamedColumns.GetValueOrDefault(kind) is not { Length: > 0 } header
            ? null
            : Table.NamedColumn(kind)
                ?? throw new BadInputException(
                    Table.Sheet.Place,
                    $"--column {kind.Field}={FileFaults.Quote(header)} names no column."
                );
}
