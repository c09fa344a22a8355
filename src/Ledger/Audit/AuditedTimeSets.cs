using EventSourcedLines.Ledger.Times;

namespace EventSourcedLines.Ledger.Audit;

/// <summary>The time sets of the record under audit, which are all that its designs may rest on.</summary>
internal sealed class AuditedTimeSets
{
    private readonly Dictionary<string, PinnedTimeSet> _byName = [];

    public void Add(string name, TimeSetRecorded recorded) =>
        _byName[name] =
            PinnedTimeSet.HashOf(recorded.TimeSet) == recorded.ContentHash
                ? new PinnedTimeSet(name, recorded.ContentHash, recorded.TimeSet)
                : throw new InvalidDataException("The measurements do not have the hash that is recorded with them.");

    public Design Resolve(Design design) =>
        design.TimeSet is not { } link ? design
        : _byName.TryGetValue(link.Name, out var set) ? set.Resolve(design)
        : throw new InvalidDataException($"The time set \"{link.Name}\" is missing.");
}
