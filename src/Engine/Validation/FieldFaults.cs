namespace EventSourcedLines.Engine.Validation;

/// <summary>
/// The checks that validators share, so that one fault reads the same in every line model. Each gives no fault for a
/// good value. A subject starts a sentence, such as "The price of tool weld".
/// </summary>
internal static class FieldFaults
{
    /// <param name="things">In the plural.</param>
    public static Fault[] Count(string field, double count, string things, int most) =>
        count > most
            ? [new Fault(field, $"The design has {Wording.Number(count)} {things}; the limit is {most}.")]
            : [];

    /// <summary>Each entry of a list needs an id of its own.</summary>
    /// <param name="idField">What follows an entry's index in the path; empty where the entry is the id.</param>
    public static IEnumerable<Fault> Ids(string list, IEnumerable<string> ids, string noun, string idField = ".id")
    {
        var seen = new HashSet<string>();
        foreach (var (index, id) in ids.Index())
        {
            var fault =
                string.IsNullOrWhiteSpace(id) ? $"The {noun} has no id."
                : id.Length > DesignValidator.LongestId
                    ? $"The id is longer than {DesignValidator.LongestId} characters."
                : !seen.Add(id) ? $"The id {id} is used by more than one {noun}."
                : null;
            if (fault is not null)
                yield return new Fault($"{list}[{index}]{idField}", fault);
        }
    }

    public static Fault[] Duration(string field, string subject, double seconds, double longest = Ticks.MaxSeconds) =>
        DesignValidator.DurationFault(seconds, longest) is { } fault ? [new Fault(field, $"{subject} {fault}")] : [];

    public static Fault[] Range(string field, string subject, double value, double least, double most) =>
        value >= least && value <= most ? [] : [OutOfRange(field, subject, value, "", least, most)];

    /// <summary>For a number that is counted in steps, so that a tiny one would silently become zero.</summary>
    public static Fault[] ZeroOrRange(string field, string subject, double value, double least, double most) =>
        value == 0 || (value >= least && value <= most)
            ? []
            : [OutOfRange(field, subject, value, "0, or ", least, most)];

    /// <param name="owner">Such as "Task 5".</param>
    /// <param name="noun">What the times go by, such as "tool".</param>
    public static Fault TimeAndTimes(string field, string owner, string noun) =>
        new(field, $"{owner} has both one time for all and times by {noun}. Give one of them.");

    /// <summary>For a run that has to keep a cycle.</summary>
    public static Fault[] MissingPace(Design design) =>
        design.PaceCase == Design.PaceOneofCase.None
            ? [new Fault("cycle_time", "The design has no cycle time. Give one (--cycle-time) or a demand.")]
            : [];

    private static Fault OutOfRange(
        string field,
        string subject,
        double value,
        string orElse,
        double least,
        double most
    ) =>
        new(
            field,
            $"{subject} is {Wording.Number(value)}; it must be {orElse}from {Wording.Number(least)} to {Wording.Number(most)}."
        );
}
