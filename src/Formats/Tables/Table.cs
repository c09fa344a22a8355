using EventSourcedLines.Engine;
using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Formats.Sheets;
using EventSourcedLines.Formats.Tables.Fields;
using EventSourcedLines.Formats.Tables.Headers;

namespace EventSourcedLines.Formats.Tables;

/// <summary>A sheet's header row and the rows below it. Each reader claims its columns; the rest are attributes.</summary>
internal sealed class Table
{
    public const string TimesByAdvice =
        "For a column to each robot type or product variant, use --times-by robot or --times-by variant.";

    private const int RowsSearched = 100;
    private const int ColumnsSearched = 256;

    private readonly TableReading _reading;
    private readonly Dictionary<ColumnKind, Column> _named = [];
    private readonly SortedDictionary<int, string> _claims = [];
    private readonly int _headerIndex;
    private readonly bool _byLetter;

    private Table(Sheet sheet, int headerIndex, TableReading reading, bool byLetter, int mostColumns)
    {
        (Sheet, _headerIndex, _reading, _byLetter) = (sheet, headerIndex, reading, byLetter);
        Columns =
        [
            .. HeaderRow
                .FilledColumns.Take(mostColumns)
                .Select(index => new Column(index, new Header(HeaderRow[index].Text))),
        ];
        foreach (var (kind, header) in reading.Options.NamedColumns.Where(option => option.Value.Length > 0))
        {
            if (Named(header) is { } column)
                _named[kind] = column;
        }
    }

    public Sheet Sheet { get; }

    public Row HeaderRow => Sheet.Rows[_headerIndex];

    public List<Column> Columns { get; }

    /// <summary>The columns of a line model's own fields, which are claimed from the start.</summary>
    public List<FieldColumn> Fields { get; private set; } = [];

    /// <summary>The rows below the header. Where columns were named by letter, there may be no header.</summary>
    public IEnumerable<Row> Rows => Sheet.Rows.Skip(HasHeader ? _headerIndex + 1 : _headerIndex);

    public IEnumerable<Row> TitleRows => Sheet.Rows.Take(_headerIndex);

    public bool HasHeader =>
        !(
            _named.TryGetValue(ColumnKind.Time, out var time)
            && time.Header.HasNumber
            && time.Header.Meanings == Meanings.None
        );

    public IEnumerable<Column> Unclaimed => Columns.Where(column => !_claims.ContainsKey(column.Index));

    /// <summary>What each claimed column was taken for.</summary>
    public IEnumerable<string> Claims => _claims.Values;

    public bool HasTimes => Has(ColumnKind.Time) || Fields.Exists(column => column.IsWorkTime);

    public bool HoldsTasks => HasTimes && (Has(ColumnKind.Id) || Has(ColumnKind.Name));

    /// <summary>How much the header row looks like one. A single known word may be part of any title.</summary>
    public int Score { get; private set; }

    /// <summary>The table under the row that is most like a header, or null when no row is.</summary>
    /// <param name="byLetter">Whether --column may give a column's letter, which it does for the task table alone.</param>
    public static Table? Find(Sheet sheet, TableReading reading, bool byLetter = true)
    {
        var (bestIndex, bestScore) = (0, 0);
        for (var index = 0; index < Math.Min(sheet.Rows.Count, RowsSearched); index++)
        {
            // A real header follows any title that resembles one closely.
            if (bestScore > 0 && index > bestIndex + 10)
                break;
            var table = new Table(sheet, index, reading, byLetter, ColumnsSearched).WithFields();
            if (bestScore > 0 && !table.HasHeader)
                break;
            var score = table.Rate();
            if (score > bestScore)
                (bestIndex, bestScore) = (index, score);
        }
        return bestScore == 0
            ? null
            : new Table(sheet, bestIndex, reading, byLetter, int.MaxValue) { Score = bestScore }.WithFields();
    }

    /// <summary>The table under a header row that the caller has found.</summary>
    public static Table Under(Sheet sheet, int headerIndex, TableReading reading) =>
        new(sheet, headerIndex, reading, byLetter: true, int.MaxValue);

    /// <summary>The column that --column gave for the field.</summary>
    public Column? NamedColumn(ColumnKind kind) => _named.GetValueOrDefault(kind);

    /// <summary>The column that an option means by a header or a letter.</summary>
    public Column? Named(string header) => ByHeader(header) ?? (_byLetter ? ByLetter(header) : null);

    public bool IsNamed(Column column) => _named.ContainsValue(column);

    public bool Has(ColumnKind kind) => Candidates(kind).Count > 0;

    /// <summary>The unclaimed columns that may hold the field, the likeliest first.</summary>
    public List<Column> Candidates(ColumnKind kind)
    {
        if (_named.TryGetValue(kind, out var chosen))
            return [chosen];
        if (_reading.Options.NamedColumns.GetValueOrDefault(kind) == "")
            return [];
        var found = Unclaimed
            .Where(column => kind.Rank(column.Header) is not null && !_named.ContainsValue(column))
            .Take(ColumnsSearched)
            .ToList();
        return found.Count < 2 ? found : [.. found.OrderBy(column => kind.Rank(column.Header))];
    }

    /// <summary>The candidates that share the best rank. One that holds nothing yields to one that does.</summary>
    public List<Column> Best(ColumnKind kind)
    {
        var all = Candidates(kind);
        var filled = all.FindAll(column => Rows.Any(row => !row[column.Index].IsEmpty));
        var best = filled.Count > 0 ? filled : all.Take(1).ToList();
        return best.FindAll(column => kind.Rank(column.Header) == kind.Rank(best[0].Header));
    }

    /// <summary>Claims the field's one column, if it has any, and refuses to choose between equals.</summary>
    public Column? ClaimOnly(ColumnKind kind) =>
        Best(kind) switch
        {
            [] => null,
            [var only] => Claim(only, kind),
            var several => throw Ambiguous(kind, several),
        };

    public Column Claim(Column column, ColumnKind kind)
    {
        _claims[column.Index] = $"{kind.Field} from {column}";
        if (_named.ContainsKey(kind))
            _reading.AnsweredColumns.Add(kind);
        return column;
    }

    /// <summary>Claims several columns that are understood together, such as those of a matrix.</summary>
    public void Claim(IEnumerable<int> columns, string meaning)
    {
        foreach (var column in columns)
            _claims[column] = meaning;
    }

    public bool IsClaimed(int column) => _claims.ContainsKey(column);

    public BadInputException Ambiguous(ColumnKind kind, List<Column> columns) => Ambiguous(kind.Field, columns);

    public BadInputException Ambiguous(string field, List<Column> columns) =>
        new(
            Sheet.PlaceOf(HeaderRow),
            $"The {field} could be in {Wording.List(columns.Select(column => $"{column} (column {Sheet.Letter(column.Index)})"))}. "
                + $"Choose one with --column {field}=HEADER, or by its letter."
                + (field == ColumnKind.Time.Field && _reading.Design is not null ? $" {TimesByAdvice}" : "")
        );

    public string PlaceOf(Row row, Column column) =>
        Sheet.PlaceOf(row, column.Index)
        + (HasHeader && column.Header.Text.Length > 0 ? $" ({FileFaults.Quote(column.Header.Text)[1..^1]})" : "");

    private Table WithFields()
    {
        // Most rows that are tried as a header are none.
        if (_reading.Design is { } design && (Has(ColumnKind.Id) || Has(ColumnKind.Name)))
            Fields = new FieldHeaders(this, design, _reading).Claim();
        return this;
    }

    private int Rate()
    {
        var known = Fields.Where(field => field.IsWorkTime).Take(1).Select(field => field.Column.Index).ToHashSet();
        var score = 2 * known.Count;
        foreach (var kind in ColumnKind.All)
        {
            if (Candidates(kind).Find(column => column.Header.Text.Length > 0 && known.Add(column.Index)) is { } column)
                score +=
                    kind.Rank(column.Header) >= ColumnKind.Doubtful || kind == ColumnKind.From || kind == ColumnKind.To
                        ? 1
                        : 2;
        }
        return known.Count < 2 ? 0 : score + (HoldsTasks ? 2 : 0);
    }

    private Column? ByHeader(string header)
    {
        var key = Words.Key(header);
        return Columns.Find(column => column.Header.Text == header)
            ?? Columns.Find(column => key.Length > 0 && column.Header.Key == key);
    }

    private Column? ByLetter(string letter)
    {
        var index = Enumerable.Range(0, ColumnsSearched).FirstOrDefault(index => Sheet.Letter(index) == letter, -1);
        return index < 0 ? null : Columns.Find(column => column.Index == index) ?? new Column(index, new Header(""));
    }
}
