using System.Text.RegularExpressions;
using EventSourcedLines.Formats.Sheets;
using EventSourcedLines.Formats.Tables.Headers;
using EventSourcedLines.Formats.Tables.Times;

namespace EventSourcedLines.Formats.Tables.Parameters;

/// <summary>A label and its value, in two cells or as "label: value" in one.</summary>
internal sealed partial record LabelledValue(Sheet Sheet, Row Row, int Column, string Label, Cell Value)
{
    private const int MostColumns = 64;
    private const int LongestCell = 300;

    public string Place => Sheet.PlaceOf(Row, Column);

    /// <summary>The rows of a sheet of parameters. Whatever follows a value and its unit is a remark.</summary>
    public static IEnumerable<LabelledValue> Listed(Sheet sheet)
    {
        if (sheet.Rows.Count > FileLimits.MostParameters)
            throw FileLimits.Exceeded(sheet.Place, FileLimits.MostParameters, "parameters");
        (int Label, int Value)? headed = null;
        foreach (var row in sheet.Rows)
        {
            var first = row.FirstColumn;
            var value = row.FilledColumns.FirstOrDefault(column => Synonyms.Mean("value", Words.Key(row[column].Text)));
            if (headed is null && value > first)
                headed = (
                    row.FilledColumns.FirstOrDefault(
                        column => Synonyms.Mean("parameters", Words.Key(row[column].Text)),
                        first
                    ),
                    value
                );
            else if (row[first].Text.StartsWith('#'))
                continue;
            else if (row.Cells.Length == first + 1 && InOneCell(sheet, row, first) is { } pair)
                yield return pair;
            else
            {
                var columns = headed ?? (first, row.FilledColumns.Skip(1).FirstOrDefault(first + 1));
                yield return InTwoCells(sheet, row, columns.Label, columns.Value);
            }
        }
    }

    /// <summary>Everything in these rows that could be a label with a value.</summary>
    public static IEnumerable<LabelledValue> Scattered(Sheet sheet, IEnumerable<Row> rows)
    {
        foreach (var row in rows)
        {
            var filled = row.FilledColumns.Take(MostColumns).ToList();
            foreach (var (index, column) in filled.Index())
            {
                if (row[column] is not { Kind: CellKind.Text, Text.Length: < LongestCell })
                    continue;
                if (InOneCell(sheet, row, column) is { } pair)
                    yield return pair;
                else if (index + 1 < filled.Count)
                    yield return InTwoCells(sheet, row, column, filled[index + 1]);
                // A title such as "Door line, takt 60 s" holds one among other words.
                foreach (Match amount in InAPhrase().Matches(row[column].Text))
                    if (amount.Index > 0 || !row[column].Text.AsSpan().ContainsAny(':', '='))
                        yield return new(
                            sheet,
                            row,
                            column,
                            amount.Groups["label"].Value.Trim(),
                            new Cell(amount.Groups["value"].Value.Trim())
                        );
            }
        }
    }

    private static LabelledValue InTwoCells(Sheet sheet, Row row, int label, int value)
    {
        var unit = new[] { value + 1, value - 1 }
            .Where(column => column > label)
            .Select(column => row[column].Text)
            .FirstOrDefault(text => text == "%" || HeaderUnit.IsOnlyAUnit(new Header(text)));
        var name = row[label].Text.TrimEnd(':', '=', ' ');
        return new(sheet, row, value, name, row[value]) { Unit = unit };
    }

    private static LabelledValue? InOneCell(Sheet sheet, Row row, int column) =>
        row[column].Text.Split([':', '='], 2, StringSplitOptions.TrimEntries) is [[_, ..] label, [_, ..] value]
        && label.Count(sign => sign is '[' or '(') == label.Count(sign => sign is ']' or ')')
            ? new(sheet, row, column, label.TrimStart('#', ' '), new Cell(value))
            : null;

    /// <summary>The label with the unit that stands in a cell of its own.</summary>
    public Header Header => new(Unit is null ? Label : $"{Label} [{Unit.Trim('[', ']', '(', ')')}]");

    private string? Unit { get; init; }

    [GeneratedRegex(@"(?<=^|[,;|–—(]|\s-)(?<label>[\p{L} ]{4,40})[:=]?\s*(?<value>[0-9]([0-9.,:]*[0-9])? ?\p{L}*)")]
    private static partial Regex InAPhrase();
}
