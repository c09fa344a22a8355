using EventSourcedLines.Formats.Sheets;
using EventSourcedLines.Formats.Tables.Fields;
using EventSourcedLines.Formats.Tables.Headers;

namespace EventSourcedLines.Formats.Tables.Parameters;

/// <summary>Lets one text file hold several sheets, each under a row such as "[Parameters]".</summary>
internal static class TextSections
{
    // Any other name in brackets is a heading among the tasks.
    private static readonly string[] Names =
    [
        "tasks",
        "parameters",
        "precedence",
        "notes",
        .. LineModelFields
            .All.SelectMany(model => DesignList.AllOf(LineModelFields.Blank(model)))
            .Select(list => Words.Key(list.Field.Name)),
    ];

    public static IEnumerable<Sheet> Split(Sheet sheet)
    {
        if (sheet.Separator is null || !sheet.Rows.Any(row => NameIn(row) is not null))
            return [sheet];
        List<(string Name, List<Row> Rows)> sections = [("", [])];
        foreach (var row in sheet.Rows)
        {
            if (NameIn(row) is not { } name)
                sections[^1].Rows.Add(row);
            else if (sections.Count < FileLimits.MostSheets)
                sections.Add((name, []));
            else
                throw FileLimits.Exceeded(sheet.FileName, FileLimits.MostSheets, "sheets");
        }
        return sections.Select(section => sheet with { Name = section.Name, Rows = section.Rows });
    }

    private static string? NameIn(Row row) =>
        row.FirstColumn is var first
        && row[first] is { Kind: CellKind.Text, Text: ['[', .. { Length: < 40 } name, ']'] }
        && row[first + 1].IsEmpty
        && Array.Exists(Names, known => Synonyms.Mean(known, Words.Key(name)))
            ? name
            : null;
}
