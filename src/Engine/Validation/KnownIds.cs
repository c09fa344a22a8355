namespace EventSourcedLines.Engine.Validation;

/// <summary>The ids in one list of a design, which other fields refer to.</summary>
/// <param name="list">Its path, such as "cell_line.parts".</param>
internal sealed class KnownIds(string list, IEnumerable<string> ids)
{
    // Each suggestion compares with every known id, so only the first few faults get one.
    private const int MostSuggestions = 10;

    private readonly HashSet<string> _ids = [.. ids];
    private int _suggestions;

    public bool Has(string id) => _ids.Contains(id);

    /// <summary>The sentence for a reference to an id that the list lacks.</summary>
    /// <param name="reference">The sentence up to the id, such as "Task 5 needs part".</param>
    public string Unknown(string reference, string id) => $"{reference} {id}, which is not in {list}.{Suggestion(id)}";

    private static bool IsShort(string id) => id.Length is > 0 and <= DesignValidator.LongestId;

    private string Suggestion(string id) =>
        _suggestions++ < MostSuggestions && IsShort(id) && Wording.Nearest(id, _ids.Where(IsShort)) is { } near
            ? $" Did you mean {near}?"
            : "";
}
