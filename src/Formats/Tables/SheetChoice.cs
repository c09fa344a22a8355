using EventSourcedLines.Engine;
using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Formats.Sheets;
using EventSourcedLines.Formats.Tables.Headers;

namespace EventSourcedLines.Formats.Tables;

/// <summary>Hands each reader the one sheet that holds what it looks for, and knows which sheets are left.</summary>
internal sealed class SheetChoice(List<Sheet> sheets, TableReading reading)
{
    private readonly List<Sheet> left = sheets.FindAll(sheet => sheet.Rows.Count > 0);

    public IReadOnlyList<Sheet> Left => left;

    public bool IsNamed(Sheet sheet) => reading.Source.Sheets.Any(name => Matches(sheet, name));

    public bool Has(string name) => sheets.Exists(sheet => Matches(sheet, name));

    /// <summary>What <paramref name="recognise"/> finds in the sheet that --sheet names, else in the only visible one.</summary>
    /// <param name="contents">What is looked for, for the refusal when several sheets hold it.</param>
    public T? Take<T>(string contents, Func<Sheet, T?> recognise)
        where T : class
    {
        var found = left.Select(sheet => (Sheet: sheet, Found: recognise(sheet)))
            .Where(pair => pair.Found is not null)
            .ToList();
        var named = found.FindAll(pair => IsNamed(pair.Sheet));
        var chosen = named.Count > 0 ? named : found.FindAll(pair => !pair.Sheet.IsHidden);
        if (chosen.Count > 1)
            throw new BadInputException(
                chosen[0].Sheet.FileName,
                $"Several sheets hold {contents}: {Names(chosen.Select(pair => pair.Sheet))}. Name the one to read with --sheet."
            );
        if (chosen.Count == 0)
            return null;
        left.Remove(chosen[0].Sheet);
        return chosen[0].Found;
    }

    /// <summary>Says what became of the sheets that no reader took.</summary>
    public void Finish()
    {
        foreach (var sheet in sheets.Where(sheet => IsNamed(sheet) && (sheet.Rows.Count == 0 || left.Contains(sheet))))
            reading.Faults.Add(
                sheet.Place,
                "--sheet names this sheet, but no table of tasks or precedence was found on it."
            );
        if (left.Count > 0)
            reading.Notes.Add($"Skipped {(left.Count == 1 ? "sheet" : "sheets")} {Names(left)}.");
    }

    public static string Names(IEnumerable<Sheet> sheets) =>
        Wording.List(sheets.Select(sheet => FileFaults.Quote(sheet.Name)));

    private bool Matches(Sheet sheet, string name) =>
        sheets.Exists(other => other.Name == name)
            ? sheet.Name == name
            : sheet.Name.Length > 0 && Words.Key(sheet.Name) == Words.Key(name);
}
