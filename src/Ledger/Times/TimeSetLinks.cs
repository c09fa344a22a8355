using EventSourcedLines.Engine.RobotLine.Uncertain;
using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Ledger.Audit;
using Google.Protobuf;

namespace EventSourcedLines.Ledger.Times;

/// <summary>How a design is tied to a time set: by name, to find it, and by the hash of its content.</summary>
public static class TimeSetLinks
{
    public static string HashOf(TimeSet set) => Hashes.Sha256(CanonicalJson.Of(JsonFormatter.Default.Format(set)));

    /// <summary>The design with the set's series as its tasks' times, and with the link to the set.</summary>
    /// <param name="notes">Gets what a planner should know, in sentences.</param>
    public static Design Use(Design design, RecordedTimeSet set, bool smoothed, ICollection<string>? notes = null)
    {
        var used = MeasuredTimes.Use(design, set.TimeSet, notes);
        used.TimeSet = new TimeSetLink { Name = set.Name, ContentHash = set.ContentHash };
        foreach (var task in used.Tasks)
            task.Distribution?.Measured?.Smoothed = smoothed;
        return used;
    }

    /// <summary>The design with its measurements inside it, as solvers and evaluators take it.</summary>
    /// <param name="set">The set that has the name in the design's link.</param>
    public static Design Resolve(Design design, RecordedTimeSet set) =>
        design.TimeSet.ContentHash == set.ContentHash
            ? MeasuredTimes.Resolve(design, set.TimeSet)
            : throw new BadInputException(
                "time_set.content_hash",
                $"The time set \"{set.Name}\" has the hash {set.ContentHash}, and the design pins "
                    + (design.TimeSet.ContentHash.Length > 0 ? "another" : "none")
                    + $". To use this set, give --times \"{set.Name}\"."
            );
}
