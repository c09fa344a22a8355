using EventSourcedLines.Engine;
using EventSourcedLines.Engine.Comparing;
using EventSourcedLines.Engine.Solving;
using EventSourcedLines.Engine.Studies;
using EventSourcedLines.Ledger.Designs;
using EventSourcedLines.Ledger.Runs;
using EventSourcedLines.Ledger.Store;

namespace EventSourcedLines.Ledger.Audit;

/// <summary>What the event at one place says of a stream's state at a revision.</summary>
/// <param name="Check">Gives the fault, or null when the state bears the claim out.</param>
internal sealed record Claim(string Place, string Stream, int Revision, Func<StreamState, string?> Check)
{
    /// <summary>Stands for the revision at which a stream ends.</summary>
    public const int Last = int.MaxValue;

    public string? FaultIn(StreamState state)
    {
        try
        {
            return Check(state);
        }
        catch (Exception error) when (AuditReport.IsDamage(error))
        {
            return $"The event does not hold against {Stream}@{Revision}. {error.Message}";
        }
    }
}

/// <summary>Reads the claims of one stream's events, in order.</summary>
internal sealed class Claims(AuditReport report)
{
    private const double Tolerance = 1e-6;

    private RunRequested? _request;

    public IEnumerable<Claim> MadeBy(PlacedEvent record)
    {
        var (stored, place) = record;
        return stored.Data switch
        {
            DesignForked forked => [Binds<DesignRevision>(place, forked.Origin, origin => ForkFault(forked, origin))],
            DesignReverted reverted => RevertClaims(record, reverted),
            LayoutAdopted { Adoption: var adoption } => AdoptionClaims(record, adoption),
            RevisionReleased { Release: var release } =>
            [
                Binds<DesignRevision>(
                    place,
                    new EventLink
                    {
                        Stream = stored.Stream,
                        Revision = release.Revision,
                        Hash = release.Hash,
                    },
                    released =>
                    {
                        DesignDecisions.EnsureReleasable(released);
                        return null;
                    }
                ),
            ],
            RunRequested requested =>
            [
                Binds<DesignRevision>(place, (_request = requested).Design, solved =>
                    InputsFault(requested.InputsHash, solved, requested.Settings)
                ),
            ],
            RunImproved improved => ResultClaims(place, stored.Stream, improved.Result),
            RunFinished finished => ResultClaims(place, stored.Stream, finished.Result),
            RunFailed failed => ResultClaims(place, stored.Stream, failed.Result),
            RunCancelled cancelled => ResultClaims(place, stored.Stream, cancelled.Result),
            _ => [],
        };
    }

    private static Claim Binds<T>(string place, EventLink link, Func<T, string?> check) =>
        new(place, link.Stream, link.Revision, state =>
            state.Hash == link.Hash
                ? check((T)state.Body)
                : $"The event binds another hash of {link.Stream}@{link.Revision}, so that stream was rewritten."
        );

    private static string? ForkFault(DesignForked forked, DesignRevision origin) =>
        DesignChanges.IsEmpty(DesignChanges.Between(origin.Design, forked.Design))
        && Equals(origin.Adoption, forked.Adoption)
            ? null
            : "The fork's content is not that of its origin.";

    private static string? InputsFault(
        string inputsHash,
        DesignRevision revision,
        params IEnumerable<Setting> settings
    ) =>
        inputsHash == InputsHash.Of(StudyPlans.DesignFor(revision.Design, settings))
            ? null
            : $"The inputs are not those of revision {revision.Revision}.";

    // The replay reaches the earlier revision first.
    private static Claim[] RevertClaims(PlacedEvent record, DesignReverted reverted)
    {
        (string, Adoption?)? earlier = null;
        return [new(record.Place, record.Stored.Stream, reverted.Revision, state =>
            {
                earlier = Essence(state);
                return null;
            }), new(record.Place, record.Stored.Stream, record.Stored.Revision, state => Essence(state).Equals(earlier) ? null : $"The result is not revision {reverted.Revision}.")];

        static (string, Adoption?) Essence(StreamState state) =>
            (InputsHash.Of(((DesignRevision)state.Body).Design), ((DesignRevision)state.Body).Adoption);
    }

    private IEnumerable<Claim> AdoptionClaims(PlacedEvent record, Adoption adoption)
    {
        if (adoption.Run is not null)
            yield return Binds<Run>(record.Place, adoption.Run, run =>
                adoption.Layout.Equals(run.Result?.Layout) && adoption.InputsHash == run.InputsHash
                    ? null
                    : $"The adopted layout is not the one that run {run.Id} found."
            );
        else
            // A layout as built may break rules, so it only has to be one that the evaluator can judge.
            yield return new Claim(record.Place, record.Stored.Stream, record.Stored.Revision, state =>
            {
                var revision = (DesignRevision)state.Body;
                LineModels.Evaluate(revision.Design, adoption.Layout);
                report.Evaluated(record.Place);
                return InputsFault(adoption.InputsHash, revision);
            });
    }

    private Claim[] ResultClaims(string place, string run, SolveResult? result)
    {
        if (result?.Study is { } study)
            return [.. study.Points.Where(point => point.HasObjective).Select(point => PointClaim(place, run, point))];
        if (result?.Layout is null)
            return [];
        var request = _request ?? throw new InvalidDataException("The run has no request.");
        return [new(place, request.Design.Stream, request.Design.Revision, state =>
            {
                report.Evaluated(place);
                return ResultFault(
                    StudyPlans.DesignFor(((DesignRevision)state.Body).Design, request.Settings),
                    request.Options,
                    result
                );
            })];
    }

    // A part's own events put its layout through the evaluator, so the point only has to repeat the part's figures.
    private static Claim PointClaim(string place, string study, StudyPoint point) =>
        new(place, RunStream.PartId(study, point.Part), Claim.Last, state =>
            point.Figures.Equals(((Run)state.Body).Result?.Evaluation?.Figures)
                ? null
                : $"The study's point does not have the figures of its part {point.Part}."
        );

    private static string? ResultFault(Design design, SolveOptions options, SolveResult result)
    {
        var model = LineModels.Of(design);
        var evaluation = model.Evaluate(design, result.Layout);
        if (evaluation.Violations is [var violation, ..])
            return $"The run's layout breaks a rule. {violation.Description}";

        var value = model.ValueOf(design, WeightedGoal.AsSolved(options, result), result.Layout, evaluation);
        if (Differ(value, result.Objective))
            return $"The run records the value {Wording.Number(result.Objective)}, and its layout has {Wording.Number(value)}.";

        // Figures that a later evaluator adds were never recorded, so only the recorded ones are compared.
        return (
            from recorded in result.Evaluation?.Figures ?? []
            join figure in evaluation.Figures on recorded.Name equals figure.Name
            where Differ(recorded.Value, figure.Value)
            select $"The run records {figure.Name} as {Wording.Number(recorded.Value)}, and its layout has {Wording.Number(figure.Value)}."
        ).FirstOrDefault();
    }

    private static bool Differ(double left, double right) =>
        Math.Abs(left - right) > Tolerance * Math.Max(1, Math.Abs(left));
}
