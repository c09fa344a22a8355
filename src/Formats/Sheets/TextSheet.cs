using CsvHelper;
using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Formats.Text;

namespace EventSourcedLines.Formats.Sheets;

/// <summary>Splits separated text into a sheet.</summary>
internal static class TextSheet
{
    public const string Separators = "\t;,|";

    private const int SampleLength = 32 * 1024;

    /// <param name="headerScore">How much of a header a sheet has. Titles and lists mislead a count of separators.</param>
    public static Sheet Read(
        TextFile file,
        char? separator,
        Func<Sheet, int> headerScore,
        int mostRows = FileLimits.MostRows
    )
    {
        // Excel's own hint. Its line stays, empty, so that rows keep their numbers.
        if (
            file.Text
            is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', var hint and < '\u007F' and not ('"' or '\n'), '\n', ..]
        )
            return Split(file with { Text = file.Text[5..] }, separator ?? hint, strict: true, mostRows);
        return Split(file, separator ?? Detect(file, headerScore), strict: true, mostRows);
    }

    private static char Detect(TextFile file, Func<Sheet, int> headerScore)
    {
        var sample = file with { Text = file.Text[..Math.Min(file.Text.Length, SampleLength)] };
        var best = (Separator: ',', Fit: (Header: 0, EvenCells: 0));
        foreach (var separator in Separators + ' ')
        {
            // Names hold spaces too, so a space counts only where nothing else makes a table.
            if (!sample.Text.Contains(separator) || (separator == ' ' && best.Fit.Header > 0))
                continue;
            var sheet = Split(sample, separator, strict: false);
            var header = headerScore(sheet);
            var evenCells = EvenCells(sheet);
            if (
                separator == ' '
                && best.Fit.EvenCells >= sheet.Rows.Count
                && (header == 0 || evenCells < best.Fit.EvenCells)
            )
                continue;
            if ((header, evenCells).CompareTo(best.Fit) > 0)
                best = (separator, (header, evenCells));
        }
        return best.Separator;
    }

    // Twice the rows that share the commonest width, so that a table's rows outweigh its titles.
    private static int EvenCells(Sheet sheet)
    {
        var rowsOfWidth = new Dictionary<int, int>();
        var most = 0;
        foreach (var row in sheet.Rows.Where(row => row.Width > 1))
            most = Math.Max(most, rowsOfWidth[row.Width] = rowsOfWidth.GetValueOrDefault(row.Width) + 1);
        return 2 * most;
    }

    private static Sheet Split(TextFile file, char separator, bool strict, int mostRows = FileLimits.MostRows)
    {
        var options = new CsvReaderOptions
        {
            Separator = separator,
            HasHeader = false,
            TrimWhitespace = true,
            TrackLineNumbers = true,
            OnMalformedRecord = strict ? record => RefuseOpenQuote(file, record) : null,
        };
        var rows = new RowCollector(file.Name, mostRows);
        using var reader = CsvReader.FromText(file.Text, options);
        while (reader.Read())
        {
            if (separator != ' ')
            {
                rows.Add((int)reader.LineNumber, reader.FieldCount, column => Cell.OfText(reader.GetString(column)));
                continue;
            }
            var words = Enumerable
                .Range(0, reader.FieldCount)
                .Select(column => reader.GetString(column))
                .Where(word => word.Length > 0)
                .ToList();
            rows.Add((int)reader.LineNumber, words.Count, column => Cell.OfText(words[column]));
        }
        return rows.Finish("") with { Separator = separator };
    }

    // A stray inch mark is harmless. A quote that swallows the following rows is not.
    private static void RefuseOpenQuote(TextFile file, CsvMalformedRecord record)
    {
        if (
            record.Reason == CsvMalformedReason.UnterminatedQuote
            || (record.Reason == CsvMalformedReason.TextAfterClosingQuote && record.RawRecord.Contains('\n'))
        )
            throw new BadInputException(file.Place(record.LineNumber), "A quote (\") opens here and is not closed.");
    }
}
