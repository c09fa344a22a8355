using EventSourcedLines.Engine.Fields;
using EventSourcedLines.Formats.Charts;

namespace EventSourcedLines.Formats.Reports;

/// <summary>A run with the design that it solves.</summary>
public sealed record ShownRun(Run Run, Design Design)
{
    public JudgedLine? Line => JudgedLine.Of(Design, Run.Result?.Layout, Run.Result?.Evaluation);
}

/// <param name="Pinned">Names this very revision or run, whatever is recorded later.</param>
/// <param name="Line">Null for a side with no layout.</param>
public sealed record ShownSide(string Label, ComparedSide Pinned, JudgedLine? Line, bool IsStale);

public sealed record ShownComparison(ShownSide Old, ShownSide New, Comparison Comparison);

/// <summary>Fetches what a report or a page shows, as any client of the service would.</summary>
public sealed class StoredLines(
    DesignService.DesignServiceClient designs,
    RunService.RunServiceClient runs,
    CancellationToken token
)
{
    public async Task<ShownRun> RunAsync(string id) =>
        await WithDesignAsync(await runs.GetRunAsync(new() { Id = id }, cancellationToken: token));

    public async Task<ShownRun> WithDesignAsync(Run run)
    {
        var design = (await RevisionAsync(run.DesignName, new() { Revision = run.DesignRevision })).Design.Clone();
        Settings.Apply(design, run.Settings);
        return new(run, design);
    }

    public async Task<ShownComparison> CompareAsync(CompareRequest request)
    {
        var (old, @new) = (await SideAsync(request.OldSide), await SideAsync(request.NewSide));
        var pinned = new CompareRequest { OldSide = old.Pinned, NewSide = @new.Pinned };
        return new(old, @new, await designs.CompareAsync(pinned, cancellationToken: token));
    }

    public static ShownSide SideOf(DesignRevision revision) =>
        new(
            $"{revision.Name}, revision {revision.Revision}",
            new()
            {
                DesignName = revision.Name,
                At = new() { Revision = revision.Revision },
            },
            JudgedLine.Of(revision.Design, revision.Adoption?.Layout, revision.Evaluation),
            revision.LayoutStale
        );

    private async Task<ShownSide> SideAsync(ComparedSide side) =>
        side.HasRun
            ? new($"run {side.Run}", side, (await RunAsync(side.Run)).Line, IsStale: false)
            : SideOf(await RevisionAsync(side.DesignName, side.At));

    private async Task<DesignRevision> RevisionAsync(string name, RevisionSelector? at) =>
        await designs.GetDesignAsync(new() { Name = name, At = at }, cancellationToken: token);
}
