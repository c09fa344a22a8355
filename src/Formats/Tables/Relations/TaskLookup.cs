using EventSourcedLines.Formats.Tables.Headers;

namespace EventSourcedLines.Formats.Tables.Relations;

/// <summary>Finds the task that a reference means: by its id as spelled, else by a like id, else by its name.</summary>
internal sealed class TaskLookup
{
    private const int Several = -1;
    private const int MostWords = 16;

    private static readonly char[] Breaks = [.. " \t\n\u00A0\u202F,;|/\\+&[](){}\"'“”‘’，、"];

    private readonly Dictionary<string, int> _byId = [];
    private readonly Dictionary<string, int> _byLooseId = [];
    private readonly Dictionary<string, int> _byName = [];

    public TaskLookup(IReadOnlyList<LineTask> tasks)
    {
        Count = tasks.Count;
        foreach (var (index, task) in tasks.Index())
        {
            if (task.Id.Length > 0 && _byId.TryAdd(task.Id, index))
                Add(_byLooseId, task.Id, index);
            Add(_byName, task.Name, index);
        }
    }

    public int Count { get; }

    /// <summary>The most words that any id or name has.</summary>
    public int LongestLabel { get; private set; } = 1;

    public static string[] Split(string text) => text.Split(Breaks, StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Equal for "a 1" and "A  1", and for 4, 04 and 4.0.</summary>
    public static string LooseKey(string text)
    {
        var key = Words.Fold(string.Join(' ', Split(text)));
        var whole =
            key.EndsWith(".0", StringComparison.Ordinal) ? key[..^2]
            : key.EndsWith(".00", StringComparison.Ordinal) ? key[..^3]
            : key;
        return whole.Length > 0 && whole.All(char.IsAsciiDigit) ? whole.TrimStart('0').PadLeft(1, '0') : key;
    }

    public int? Exact(string text) => _byId.TryGetValue(text, out var task) ? task : null;

    public int? Find(string text)
    {
        if (Exact(text) is { } exact)
            return exact;
        var key = LooseKey(text);
        return (_byLooseId.TryGetValue(key, out var task) || _byName.TryGetValue(key, out task)) && task != Several
            ? task
            : null;
    }

    public bool IsAmbiguous(string text) =>
        LooseKey(text) is var key && (_byLooseId.ContainsKey(key) || _byName.ContainsKey(key));

    private void Add(Dictionary<string, int> index, string label, int task)
    {
        var key = LooseKey(label);
        if (key.Length > 0 && !index.TryAdd(key, task))
            index[key] = Several;
        LongestLabel = Math.Clamp(key.AsSpan().Count(' ') + 1, LongestLabel, MostWords);
    }
}
