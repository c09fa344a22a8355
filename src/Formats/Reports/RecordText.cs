using EventSourcedLines.Engine;
using EventSourcedLines.Engine.Solving;

namespace EventSourcedLines.Formats.Reports;

/// <summary>What the terminal, the report and the pages all say of a revision or a run.</summary>
public static class RecordText
{
    public static string ForkedFrom(DesignRevision revision) =>
        revision.ForkedFrom is { } origin ? $"{IdOf(origin)}@{origin.Revision}" : "";

    public static string Releases(DesignRevision revision) =>
        string.Join(", ", revision.Releases.Select(release => $"{release.Name} (revision {release.Revision})"));

    public static string References(IEnumerable<Reference> references) =>
        string.Join(
            ", ",
            references.Select(reference => $"{reference.System} {reference.Item} {reference.ItemRevision}".TrimEnd())
        );

    public static string Origin(Adoption adoption) =>
        adoption.AsBuilt ? "as built"
        : adoption.Run is null ? "made by hand"
        : $"from run {IdOf(adoption.Run)}";

    public static string Standing(SolveOptions options, SolveResult result) =>
        result.Study switch
        {
            null => options.Study is null ? Verdicts.Of(options.Objective, result) : "a study",
            { Simulation.Limits: { } limits } =>
                $"{Wording.Count(limits.Sum(limit => limit.Replications), "replication")} of {Wording.Count(limits.Count, "risk limit")}",
            var study => $"{Wording.Count(study.Points.Count, "point")}, {(study.Proved ? "all" : "not all")} proved",
        };

    public static string Trials(Run study) =>
        $"{study.EndedTrialCount} of {Wording.Count(study.TrialCount, "trial")} ended";

    private static string IdOf(EventLink link) => link.Stream.Split('/', 2)[^1];
}
