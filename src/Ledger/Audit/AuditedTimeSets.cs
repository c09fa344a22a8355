using EventSourcedLines.Ledger.Store;
using EventSourcedLines.Ledger.Times;

namespace EventSourcedLines.Ledger.Audit;

/// <summary>The time sets of the record under audit, which are all that its designs may rest on.</summary>
internal sealed class AuditedTimeSets
{
    private readonly Dictionary<string, RecordedTimeSet> _byName = [];

    public void Add(StoredEvent recorded)
    {
        var set = (RecordedTimeSet)StreamKind.Evolve(null, recorded).Body;
        if (TimeSetLinks.HashOf(set.TimeSet) != set.ContentHash)
            throw new InvalidDataException("The measurements do not have the hash that is recorded with them.");
        _byName[set.Name] = set;
    }

    public Design Resolve(Design design) =>
        design.TimeSet is not { } link
            ? design
            : TimeSetLinks.Resolve(
                design,
                _byName.GetValueOrDefault(link.Name)
                    ?? throw new InvalidDataException($"The time set \"{link.Name}\" is missing.")
            );
}
