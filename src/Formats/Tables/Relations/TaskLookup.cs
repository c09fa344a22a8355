using EventSourcedLines.Formats.Tables.Headers;

namespace EventSourcedLines.Formats.Tables.Relations;

/// <summary>Finds the task that a reference means: by its id as spelled, else by a like id, else by its name.</summary>
internal sealed class TaskLookup
{
    private const int Several = -1;
    private const int MostWords = 16;

    private static readonly char[] Breaks = [.. " \t\n\u00A0\u202F,;|/\\+&[](){}\"'“”‘’，、"];

    private readonly Dictionary<string, int> _byId;

    // Most tables spell every reference exactly, and never need the loose keys.
    private readonly Lazy<LooseIndex> _loose;

    public TaskLookup(IReadOnlyList<LineTask> tasks)
    {
        // Ids may be rewritten later, as those of a batch line's products are.
        var labels = tasks.Select(task => (task.Id, task.Name)).ToArray();
        (Count, _byId) = (labels.Length, new(labels.Length));
        foreach (var (task, (id, _)) in labels.Index())
            if (id.Length > 0)
                _byId.TryAdd(id, task);
        _loose = new(() => IndexLoosely(labels));
    }

    public int Count { get; }

    /// <summary>The most words that any id or name has.</summary>
    public int LongestLabel => _loose.Value.LongestLabel;

    public static string[] Split(string text) => text.Split(Breaks, StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Equal for "a 1" and "A  1", and for 4, 04 and 4.0.</summary>
    public static string LooseKey(string text)
    {
        var key = Words.Fold(text.AsSpan().ContainsAny(Breaks) ? string.Join(' ', Split(text)) : text);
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
        var (key, (byId, byName, _)) = (LooseKey(text), _loose.Value);
        return (byId.TryGetValue(key, out var task) || byName.TryGetValue(key, out task)) && task != Several
            ? task
            : null;
    }

    public bool IsAmbiguous(string text) =>
        LooseKey(text) is var key && (_loose.Value.ById.ContainsKey(key) || _loose.Value.ByName.ContainsKey(key));

    private LooseIndex IndexLoosely((string Id, string Name)[] labels)
    {
        var (byId, byName, longest) = (new Dictionary<string, int>(Count), new Dictionary<string, int>(Count), 1);
        foreach (var (task, (id, name)) in labels.Index())
        {
            if (Exact(id) == task)
                Add(byId, id, task);
            Add(byName, name, task);
        }
        return new LooseIndex(byId, byName, longest);

        void Add(Dictionary<string, int> index, string label, int task)
        {
            var key = LooseKey(label);
            if (key.Length > 0 && !index.TryAdd(key, task))
                index[key] = Several;
            longest = Math.Clamp(key.AsSpan().Count(' ') + 1, longest, MostWords);
        }
    }

    private sealed record LooseIndex(Dictionary<string, int> ById, Dictionary<string, int> ByName, int LongestLabel);
}
