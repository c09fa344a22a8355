using EventSourcedLines.Engine;
using EventSourcedLines.Engine.Comparing;
using EventSourcedLines.Ledger.Designs;
using EventSourcedLines.Ledger.Store;

namespace EventSourcedLines.Ledger.History;

/// <summary>Says what an event did. It reads that event alone, so the sentence never changes with later ones.</summary>
internal static class EventSentences
{
    private const int MostClauses = 6;

    public static string Of(StoredEvent stored)
    {
        var run = $"run {StreamKind.IdOf(stored.Stream)}";
        var clause = stored.Data switch
        {
            DesignCreated created => $"created a {LineModels.Of(created.Design).Name.Replace('-', ' ')} with "
                + $"{Wording.Count(created.Design.Tasks.Count, "task")}{From(created.File)}"
                + string.Concat(AsBuilt(created.AsBuilt).Select(adopted => $", and {adopted}")),
            DesignForked forked =>
                $"forked from revision {forked.ForkedFrom.Revision} of \"{StreamKind.IdOf(forked.ForkedFrom.Stream)}\"",
            ContentReplaced replaced =>
                $"replaced the content{From(replaced.File)}: {Clauses(replaced.Changes, AsBuilt(replaced.AsBuilt))}",
            DesignReverted reverted => $"reverted to revision {reverted.Revision}: {Clauses(reverted)}",
            LayoutAdopted { Adoption: var adoption, Changes: var changes } =>
                $"adopted a layout of {Wording.Count(adoption.Layout.Stations.Count, "station")} "
                    + (adoption.Run is null ? "made by hand" : $"from run {StreamKind.IdOf(adoption.Run.Stream)}")
                    + (changes is null ? "" : $", and with it {Clauses(changes)}"),
            RevisionReleased { Release: var release } => $"released revision {release.Revision} as \"{release.Name}\"",
            DesignRetired => "retired the design",
            DesignRestored => "restored the design",
            ReferenceAttached attached => $"attached the reference {Text(attached.Reference)}",
            ReferenceDetached detached => $"detached the reference {Text(detached.Reference)}",
            RunRequested requested =>
                $"requested {run}{Subject(requested)} on revision {requested.Design.Revision}, with the objective "
                    + $"{Wording.Name(requested.Options.Objective)}, method {requested.Options.Method}, "
                    + $"seed {requested.Options.Seed} and a limit of {Wording.Seconds(requested.Options.TimeLimit)}",
            RunStarted { Attempt: var attempt } =>
                $"started {run}, attempt {attempt.Number}, with the solver {attempt.Solver} {attempt.SolverVersion}",
            RunImproved improved => $"improved {run}: {Text(improved.Result)}",
            RunInterrupted { Error: "" } => $"handed {run} back to the queue",
            RunInterrupted interrupted => $"queued {run} again. {interrupted.Error.TrimEnd('.')}",
            RunCancelRequested => $"asked to cancel {run}",
            RunFinished finished => $"finished {run}: {Text(finished.Result)}",
            RunFailed failed => $"{run} failed. {failed.Error.TrimEnd('.')}",
            RunCancelled cancelled => $"cancelled {run}: {Text(cancelled.Result)}",
            StudyAdvanced advanced => $"queued {Wording.Count(advanced.Trials.Count, "trial")} of {run}",
            TimeSetRecorded { PreparedFrom: null } recorded =>
                $"recorded the time set \"{StreamKind.IdOf(stored.Stream)}\" with {recorded.TimeSet.Series.Count} series{From(recorded.File)}",
            TimeSetRecorded prepared =>
                $"prepared the time set \"{StreamKind.IdOf(stored.Stream)}\" from \"{StreamKind.IdOf(prepared.PreparedFrom.Stream)}\", dropping {prepared.Report.Dropped.Count} series",
            KeyCreated created =>
                $"created the key \"{StreamKind.IdOf(stored.Stream)}\" with the role {Wording.Name(created.Role)}",
            KeyRevoked => $"revoked the key \"{StreamKind.IdOf(stored.Stream)}\"",
            var edit => Clauses(DesignStream.ChangesIn(edit)!),
        };
        return ChangeSentences.Sentence(clause);
    }

    private static string Subject(RunRequested requested) =>
        requested.Options.Study is not null ? ", a study,"
        : requested.Settings.Count > 0
            ? $" at {Wording.List(requested.Settings.Select(setting => $"{setting.Path}={setting.Value}"))}"
        : "";

    private static string[] AsBuilt(Adoption? adoption) =>
        adoption is null
            ? []
            : [$"adopted the as-built layout of {Wording.Count(adoption.Layout.Stations.Count, "station")}"];

    private static string From(FileOrigin? file) => file is { Name.Length: > 0 } ? $" from {file.Name}" : "";

    private static string Clauses(DesignReverted reverted)
    {
        var layout = reverted.Adoption is null ? "dropped the layout" : "brought back its layout";
        return Clauses(reverted.Changes, reverted.LayoutChanged ? [layout] : []);
    }

    private static string Clauses(Changes changes, params string[] first)
    {
        List<string> all = [.. first, .. ChangeSentences.Of(changes)];
        return all.Count <= MostClauses
            ? string.Join("; ", all)
            : $"{string.Join("; ", all[..MostClauses])}; and {Wording.Count(all.Count - MostClauses, "more change")}";
    }

    private static string Text(Reference reference) =>
        $"{reference.System} {reference.Item}{(reference.ItemRevision.Length > 0 ? $" revision {reference.ItemRevision}" : "")}";

    private static string Text(SolveResult? result)
    {
        if (result?.Study is { } study)
            return $"a study of {Wording.Count(study.Points.Count, "point")}{(study.Proved ? ", all proved" : "")}";
        if (result is { Quality: Quality.Infeasible })
            return $"proved that no layout exists. {result.Explanation.TrimEnd('.')}";
        if (result is not { HasObjective: true })
            return "no layout";
        var stations = result.Layout is null ? "" : $"{Wording.Count(result.Layout.Stations.Count, "station")}, ";
        var proof =
            result.Quality == Quality.Optimal ? ", proved optimal"
            : result.HasBound ? $", bound {Wording.Number(result.Bound)}"
            : "";
        return $"{stations}value {Wording.Number(result.Objective)}{proof}";
    }
}
