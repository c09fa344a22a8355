using EventSourcedLines.Engine.RobotLine.Uncertain;
using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Ledger.Audit;
using Google.Protobuf;

namespace EventSourcedLines.Ledger.Times;

/// <summary>Measurements as a design is tied to them: by name, to find them, and by the hash of their content.</summary>
public sealed record PinnedTimeSet(string Name, string ContentHash, TimeSet Content)
{
    public static string HashOf(TimeSet set) => Hashes.Sha256(CanonicalJson.Of(JsonFormatter.Default.Format(set)));

    /// <summary>The design with the set's series as its tasks' times, and with the link to the set.</summary>
    /// <param name="notes">Gets what a planner should know, in sentences.</param>
    public Design UseIn(Design design, bool smoothed, ICollection<string>? notes = null)
    {
        var used = MeasuredTimes.Use(design, Content, notes);
        used.TimeSet = new TimeSetLink { Name = Name, ContentHash = ContentHash };
        foreach (var task in used.Tasks)
            task.Distribution?.Measured?.Smoothed = smoothed;
        return used;
    }

    /// <summary>A design that links this set by name, with its measurements inside it, as solvers and evaluators take it.</summary>
    public Design Resolve(Design design) =>
        design.TimeSet.ContentHash == ContentHash
            ? MeasuredTimes.Resolve(design, Content)
            : throw new BadInputException(
                "time_set.content_hash",
                $"The time set \"{Name}\" has the hash {ContentHash}, and the design pins "
                    + (design.TimeSet.ContentHash.Length > 0 ? "another" : "none")
                    + $". To use this set, give --times \"{Name}\"."
            );
}
