using EventSourcedLines.Engine;
using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Ledger.Runs;
using Google.Protobuf.Collections;

namespace EventSourcedLines.Ledger.Designs;

/// <summary>Decides which layout a design adopts. Null means that nothing changes.</summary>
internal static class LayoutDecisions
{
    public static LayoutAdopted? AdoptFromRun(DesignRevision current, Run run)
    {
        var link = LinkTo(run, current);
        var layout = run.Result?.Layout
            ?? throw new PreconditionException("NO_LAYOUT", $"Run {run.Id} ended without a layout.");
        return AdoptWith(
            run.Settings,
            current,
            new Adoption
            {
                Layout = layout,
                InputsHash = run.InputsHash,
                Run = link,
            }
        );
    }

    /// <param name="inputs">The study's design with the point's settings.</param>
    public static LayoutAdopted? AdoptFromPoint(DesignRevision current, Run study, int number, Design inputs)
    {
        var point = study.Result.Study.Points[number - 1];
        var adoption = new Adoption
        {
            Layout = point.Layout,
            InputsHash = InputsHash.Of(inputs),
            Run = LinkTo(study, current),
            Point = number,
        };
        return AdoptWith(point.Settings, current, adoption);
    }

    /// <summary>The point of a study that is to be adopted, or null for a run that is no study.</summary>
    public static StudyPoint? PointOf(Run run, int number)
    {
        if (run.Options.Study is null)
            return number == 0
                ? null
                : throw new BadInputException("point", $"Run {run.Id} is no study, so it has no points.");
        EnsureEnded(run);
        var points = run.Result?.Study?.Points ?? [];
        if (number < 1 || number > points.Count)
            throw new BadInputException(
                "point",
                $"Run {run.Id} is a study of {Wording.Count(points.Count, "point")}. Name one of them (--point)."
            );
        return points[number - 1].HasObjective
            ? points[number - 1]
            : throw new PreconditionException("NO_LAYOUT", $"Point {number} of the study has no layout.");
    }

    public static LayoutAdopted? AdoptByHand(DesignRevision current, Layout layout, string reason)
    {
        DesignDecisions.EnsureReason(reason, "A layout made by hand");
        if (layout.Stations.Count == 0)
            throw new BadInputException("layout.stations", "The layout has no stations.");
        return Adopt(current, new Adoption { Layout = layout, InputsHash = InputsHash.Of(current.Design) });
    }

    private static LayoutAdopted? AdoptWith(
        RepeatedField<Setting> settings,
        DesignRevision current,
        Adoption adoption
    ) =>
        settings.Count > 0
        && ContentDecisions.ChangeParameters(current.Design, new() { Settings = { settings } }) is { } changed
            ? new LayoutAdopted { Adoption = adoption, Changes = DesignStream.ChangesIn(changed) }
            : Adopt(current, adoption);

    private static EventLink LinkTo(Run run, DesignRevision current)
    {
        if (run.DesignName != current.Name)
            throw new PreconditionException(
                "RUN_OF_OTHER_DESIGN",
                $"Run {run.Id} solved the design \"{run.DesignName}\", not \"{current.Name}\"."
            );
        EnsureEnded(run);
        return new EventLink
        {
            Stream = RunStream.Instance.StreamOf(run.Id),
            Revision = run.Revision,
            Hash = run.Hash,
        };
    }

    private static LayoutAdopted? Adopt(DesignRevision current, Adoption adoption) =>
        adoption.Layout.Equals(current.Adoption?.Layout) && adoption.InputsHash == current.Adoption.InputsHash
            ? null
            : new LayoutAdopted { Adoption = adoption };

    private static void EnsureEnded(Run run)
    {
        if (!run.HasEnded)
            throw new PreconditionException("RUN_NOT_ENDED", $"Run {run.Id} has not ended. Wait for it, or cancel it.");
    }
}
