using EventSourcedLines.Engine;
using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Formats.Sheets;
using EventSourcedLines.Formats.Tables.Headers;

namespace EventSourcedLines.Formats.Tables;

/// <summary>Hands each reader the one sheet that holds what it looks for, and knows which sheets are left.</summary>
internal sealed class SheetChoice(List<Sheet> sheets, TableReading reading)
{
    private readonly List<Sheet> _left = sheets.FindAll(sheet => sheet.Rows.Count > 0);

    public IReadOnlyList<Sheet> Left => _left;

    public bool IsNamed(Sheet sheet) => reading.Source.Sheets.Any(name => Matches(sheet, name));

    public bool Has(string name) => sheets.Exists(sheet => Matches(sheet, name));

    /// <summary>What <paramref name="recognise"/> finds in the sheet that --sheet names, else in the only visible one.</summary>
    /// <param name="contents">What is looked for, for the refusal when several sheets hold it.</param>
    public T? Take<T>(string contents, Func<Sheet, T?> recognise)
        where T : class
    {
        var found = new Dictionary<Sheet, T>();
        foreach (var sheet in _left)
        {
            if (recognise(sheet) is { } content)
                found[sheet] = content;
        }
        var named = found.Keys.Where(IsNamed).ToList();
        var chosen = named.Count > 0 ? named : [.. found.Keys.Where(sheet => !sheet.IsHidden)];
        if (chosen.Count > 1)
            throw new BadInputException(
                chosen[0].FileName,
                $"Several sheets hold {contents}: {Names(chosen)}. Name the one to read with --sheet."
            );
        if (chosen.Count == 0)
            return null;
        _left.Remove(chosen[0]);
        return found[chosen[0]];
    }

    /// <summary>Says what became of the sheets that no reader took.</summary>
    public void Finish()
    {
        foreach (var sheet in sheets.Where(sheet => IsNamed(sheet) && (sheet.Rows.Count == 0 || _left.Contains(sheet))))
            reading.Faults.Add(
                sheet.Place,
                "--sheet names this sheet, but no table of tasks or precedence was found on it."
            );
        reading.NoteSkipped("sheet", _left.ConvertAll(sheet => FileFaults.Quote(sheet.Name)));
    }

    public static string Names(IEnumerable<Sheet> sheets) =>
        Wording.List(sheets.Select(sheet => FileFaults.Quote(sheet.Name)));

    private bool Matches(Sheet sheet, string name) =>
        sheets.Exists(other => other.Name == name)
            ? sheet.Name == name
            : sheet.Name.Length > 0 && Words.Key(sheet.Name) == Words.Key(name);
}
