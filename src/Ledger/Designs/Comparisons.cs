using EventSourcedLines.Engine;
using EventSourcedLines.Engine.Comparing;
using EventSourcedLines.Engine.RobotLine.Uncertain;
using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Ledger.Runs;
using EventSourcedLines.Ledger.Times;

namespace EventSourcedLines.Ledger.Designs;

/// <summary>Answers "what differs" and "what if". Nothing is stored.</summary>
public sealed class Comparisons(DesignQueries designs, RunQueries runs, TimeSetQueries times)
{
    public async Task<Comparison> CompareAsync(CompareRequest request, CancellationToken token) =>
        LineComparer.Compare(
            await LineAsync(request.OldSide, "old_side", token),
            await LineAsync(request.NewSide, "new_side", token)
        );

    public async Task<EvaluateLayoutResponse> EvaluateAsync(EvaluateLayoutRequest request, CancellationToken token)
    {
        var (_, revision) = await designs.ReadAsync(request.Name, request.At, token);
        var (design, adopted) = (await times.ResolveAsync(revision.Design, token), revision.Adoption?.Layout);
        var layout = (request.Layout ?? adopted)?.Clone()
            ?? throw new PreconditionException(
                "NO_LAYOUT",
                $"Revision {revision.Revision} of \"{request.Name}\" has no adopted layout. Give one to evaluate."
            );
        foreach (var move in request.Moves)
            LineModels.Of(design).Move(design, layout, move);

        return new EvaluateLayoutResponse
        {
            Revision = revision.Revision,
            Layout = layout,
            Evaluation = LineModels.Evaluate(design, layout),
            Comparison = adopted is null ? null : LineComparer.Compare(new(design, adopted), new(design, layout)),
        };
    }

    public async Task<CheckTimesResponse> CheckTimesAsync(
        CheckTimesRequest request,
        TimeSet measured,
        CancellationToken token
    )
    {
        var (_, revision) = await designs.ReadAsync(request.Name, request.At, token);
        var layout = revision.Adoption?.Layout
            ?? throw new PreconditionException(
                "NO_LAYOUT",
                $"Revision {revision.Revision} of \"{request.Name}\" has no adopted layout to check."
            );
        var evaluation = MeasuredTimes.Check(await times.ResolveAsync(revision.Design, token), layout, measured);
        return new CheckTimesResponse
        {
            MeetsLimit = evaluation.Violations.Count == 0,
            Evaluation = evaluation,
            Revision = revision.Revision,
        };
    }

    public async Task<ComparedLine> LineAsync(ComparedSide? side, string field, CancellationToken token)
    {
        switch (side?.SubjectCase)
        {
            case ComparedSide.SubjectOneofCase.DesignName:
                var (_, revision) = await designs.ReadAsync(side.DesignName, side.At, token);
                return new ComparedLine(revision.Design, revision.Adoption?.Layout)
                {
                    Resolved = await times.ResolveAsync(revision.Design, token),
                };
            case ComparedSide.SubjectOneofCase.Run when side.At is null:
                var run = await runs.GetAsync(side.Run, token);
                var inputs = await designs.InputsOfAsync(run, token);
                return new ComparedLine(inputs, run.Result?.Layout, run.Options)
                {
                    Resolved = await times.ResolveAsync(inputs, token),
                };
            default:
                throw new BadInputException(
                    field,
                    "Each side is a design, with a revision if you like, or else a run."
                );
        }
    }
}
