using EventSourcedLines.Engine;
using EventSourcedLines.Engine.Solving;
using EventSourcedLines.Engine.Studies;
using EventSourcedLines.Ledger.Runs;

namespace EventSourcedLines.Ledger.Audit;

/// <summary>What a run's results claim: that their layouts keep the rules, and have the recorded figures.</summary>
internal sealed class ResultClaims(AuditReport report, AuditedTimeSets times, string run, RunRequested request)
{
    private const double Tolerance = 1e-6;

    public IEnumerable<Claim> MadeBy(string place, SolveResult? result)
    {
        if (result?.Layout is not null)
            yield return Judged(place, request.Settings, design => ResultFault(design, result));
        foreach (var (index, point) in (result?.Study?.Points ?? []).Index())
        {
            if (point.Layout is not null)
                yield return Judged($"{place}, point {index + 1}", point.Settings, design =>
                    LayoutFault(LineModels.Evaluate(design, point.Layout), point.Figures)
                );
            else if (point is { HasObjective: true, Trial: > 0 })
                yield return OfTrial(place, point);
        }
    }

    private Claim Judged(string place, IEnumerable<Setting> settings, Func<Design, string?> check) =>
        new(place, request.Design.Stream, request.Design.Revision, state =>
        {
            report.Evaluated(place);
            return check(times.Resolve(StudyPlans.DesignFor(((DesignRevision)state.Body).Design, settings)));
        });

    // A trial's own events put its layout through the evaluator, so the point only has to repeat the trial's figures.
    private Claim OfTrial(string place, StudyPoint point) =>
        new(place, RunStream.TrialId(run, point.Trial), Claim.Last, state =>
            point.Figures.Equals(((Run)state.Body).Result?.Evaluation?.Figures)
                ? null
                : $"The study's point does not have the figures of its trial {point.Trial}."
        );

    private string? ResultFault(Design design, SolveResult result)
    {
        var model = LineModels.Of(design);
        var evaluation = model.Evaluate(design, result.Layout);
        if (
            evaluation.Violations.Count == 0
            && model.ValueOf(design, WeightedObjective.AsSolved(request.Options, result), result.Layout, evaluation)
                is var value
            && Differ(value, result.Objective)
        )
            return $"The run records the value {Wording.Number(result.Objective)}, and its layout has {Wording.Number(value)}.";
        return LayoutFault(evaluation, result.Evaluation?.Figures ?? []);
    }

    // Figures that a later evaluator adds were never recorded, so only the recorded ones are compared.
    private static string? LayoutFault(Evaluation evaluation, IEnumerable<Figure> recordedFigures) =>
        evaluation.Violations is [var violation, ..]
            ? $"The run's layout breaks a rule. {violation.Description}"
            : (
                from recorded in recordedFigures
                join figure in evaluation.Figures on recorded.Name equals figure.Name
                where Differ(recorded.Value, figure.Value)
                select $"The run records {figure.Name} as {Wording.Number(recorded.Value)}, and its layout has {Wording.Number(figure.Value)}."
            ).FirstOrDefault();

    private static bool Differ(double left, double right) =>
        Math.Abs(left - right) > Tolerance * Math.Max(1, Math.Abs(left));
}
