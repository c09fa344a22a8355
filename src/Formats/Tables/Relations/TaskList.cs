using EventSourcedLines.Formats.Sheets;
using EventSourcedLines.Formats.Tables.Headers;

namespace EventSourcedLines.Formats.Tables.Relations;

/// <summary>The tasks that one cell lists. Ids may hold the very signs that part them, so the known ids guide the split.</summary>
internal sealed class TaskList
{
    private static readonly HashSet<string> NoneWords =
    [
        .. "0 00 000 none no nil null na nan nothing start end kein keine keiner ohne aucun aucune neant rien sans".Split(
            ' '
        ),
        .. "ninguno ninguna nada nenhum nenhuma sem yok".Split(' '),
    ];

    private static readonly string[] Conjunctions = ["and", "und", "et", "y", "e", "ve"];
    private static readonly char[][] FirmSeparators =
    [
        [';', '|', '\n'],
        [',', ';', '|', '\n'],
    ];

    private readonly TaskLookup _lookup;

    private TaskList(TaskLookup lookup) => _lookup = lookup;

    public List<int> Tasks { get; } = [];

    /// <summary>Each as the end of a sentence that starts "... lists".</summary>
    public List<string> Faults { get; } = [];

    /// <summary>Whether a number such as 2.3 was taken for two tasks.</summary>
    public bool SplitANumber { get; private set; }

    public static TaskList Read(Cell cell, TaskLookup lookup)
    {
        var list = new TaskList(lookup);
        if (ExactText.ReadList(cell.Text)?.Select(lookup.Exact).ToList() is { } exact && !exact.Contains(null))
            list.Tasks.AddRange(exact.OfType<int>());
        else if (lookup.Exact(cell.Text) is { } only)
            list.Tasks.Add(only);
        else if (cell.Kind == CellKind.Uncalculated)
            list.Faults.Add($"a formula with no saved value. {Cell.UncalculatedAdvice}");
        else if (cell.Kind is not (CellKind.Text or CellKind.Number or CellKind.Exact))
            list.Faults.Add(
                $"{FileFaults.Quote(cell.Text)}, a date or time. The spreadsheet may have changed what was typed: format the column as text."
            );
        else if (!cell.IsEmpty && !list.TryFirmSeparators(cell.Text))
            list.ReadWords(cell.Text);
        return list;
    }

    /// <summary>Whether text is a dash, a zero or a word for "none". A question mark or a cell error is not.</summary>
    public static bool MeansNone(string text) =>
        text.Length < 20
        && !text.Contains('?')
        && (text == "-1" || Words.Key(text) is var key && (key.Length == 0 || NoneWords.Contains(key)));

    private bool TryFirmSeparators(string text)
    {
        foreach (var separators in FirmSeparators)
        {
            var parts = text.Split(separators, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
            // A part that still holds a comma is tried again split, before it may pass for a like id.
            foreach (var part in parts)
            {
                if ((part.Contains(',') ? _lookup.Exact(part) : _lookup.Find(part)) is not { } task)
                    break;
                Tasks.Add(task);
            }
            if (Tasks.Count == parts.Length)
                return true;
            Tasks.Clear();
        }
        return false;
    }

    private void ReadWords(string text)
    {
        if (MeansNone(text))
            return;
        var words = TaskLookup.Split(text);
        var unknown = new List<string>();
        for (var at = 0; at < words.Length; )
        {
            var word = words[at];
            var joins = at > 0 && at < words.Length - 1 && Conjunctions.Contains(word) && _lookup.Exact(word) is null;
            var (task, length) = LongestLabel(words, at);
            at += length;
            if (task is { } found && !(joins && length == 1))
                Tasks.Add(found);
            else if (!joins && !IsPadding(word) && !TryJoined(word))
            {
                unknown.Add(word);
                continue;
            }
            ReportUnknown(unknown);
        }
        ReportUnknown(unknown);
    }

    private static bool IsPadding(string word) => word.All(sign => sign is '0' or '-' or '.' or '–');

    private (int? Task, int Length) LongestLabel(string[] words, int start)
    {
        for (var length = Math.Min(_lookup.LongestLabel, words.Length - start); length > 0; length--)
        {
            if (_lookup.Find(string.Join(' ', words, start, length)) is { } task)
                return (task, length);
        }
        return (null, 1);
    }

    // "2-3" and "6-8-9" are lists. 2.3 is what a spreadsheet with decimal commas makes of a typed "2,3".
    private bool TryJoined(string word)
    {
        var byPoint = word.Contains('.');
        var parts = byPoint ? word.Split('.') : word.Split('-', '–');
        var tasks = Array.ConvertAll(parts, _lookup.Exact);
        if (parts.Length < 2 || Array.Exists(tasks, task => task is null))
            return false;

        var quoted = FileFaults.Quote(word);
        if (byPoint && parts.Length == 2 && _lookup.Exact(parts[1] + "0") is not null)
            Faults.Add(
                $"{quoted}, which as a number could be {parts[0]} with {parts[1]} or with {parts[1]}0. Part the ids with a semicolon."
            );
        else if (!byPoint && parts.Length == 2 && Math.Abs(tasks[0]!.Value - tasks[1]!.Value) > 1)
            Faults.Add($"{quoted}, which could be two tasks or a range. List each task, parted by commas.");
        else
        {
            Tasks.AddRange(tasks.Select(task => task!.Value));
            SplitANumber |= byPoint;
        }
        return true;
    }

    private void ReportUnknown(List<string> words)
    {
        if (words.Count == 0)
            return;
        var text = string.Join(' ', words);
        Faults.Add(
            _lookup.IsAmbiguous(text)
                ? $"{FileFaults.Quote(text)}, which fits more than one task. Use the id as it is spelled."
                : $"{FileFaults.Quote(text)}, and there is no such task."
        );
        words.Clear();
    }
}
