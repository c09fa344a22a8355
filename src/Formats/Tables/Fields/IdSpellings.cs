using EventSourcedLines.Formats.Tables.Headers;

namespace EventSourcedLines.Formats.Tables.Fields;

/// <summary>Finds an id as it is spelled, or else without regard to case, accents and spaces.</summary>
internal sealed class IdSpellings
{
    private readonly HashSet<string> _exact = [];
    private readonly Dictionary<string, string?> _loose = [];

    public IdSpellings(IEnumerable<string> ids)
    {
        foreach (var id in ids)
            Add(id);
    }

    public string? Find(string name) => _exact.Contains(name) ? name : _loose.GetValueOrDefault(Loose(name));

    public void Add(string id)
    {
        if (_exact.Add(id) && !_loose.TryAdd(Loose(id), id))
            _loose[Loose(id)] = null;
    }

    private static string Loose(string name) => Words.Fold(name).Replace(" ", "", StringComparison.Ordinal);
}
