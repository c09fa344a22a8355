using EventSourcedLines.Engine;
using EventSourcedLines.Engine.Comparing;
using EventSourcedLines.Engine.Studies;
using EventSourcedLines.Ledger.Designs;
using EventSourcedLines.Ledger.Store;

namespace EventSourcedLines.Ledger.Audit;

/// <summary>Reads the claims of one stream's events, in order.</summary>
internal sealed class Claims(AuditReport report, AuditedTimeSets times)
{
    private ResultClaims? _results;

    private ResultClaims Results => _results ?? throw new InvalidDataException("The run has no request.");

    public IEnumerable<Claim> MadeBy(PlacedEvent record)
    {
        var (stored, place) = record;
        if (stored.Data is RunRequested request)
            _results = new ResultClaims(report, times, stored.Stream, request);
        if (stored.Data is TimeSetRecorded set)
            times.Add(StreamKind.IdOf(stored.Stream), set);
        return stored.Data switch
        {
            DesignForked forked =>
            [
                Binds<DesignRevision>(place, forked.ForkedFrom, origin => ForkFault(forked, origin)),
            ],
            DesignReverted reverted => RevertClaims(record, reverted),
            DesignCreated { AsBuilt: { } asBuilt } => AdoptionClaims(record, asBuilt),
            ContentReplaced { AsBuilt: { } asBuilt } => AdoptionClaims(record, asBuilt),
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
                        DesignDecisions.EnsureReleasable(released, times.Resolve(released.Design));
                        return null;
                    }
                ),
            ],
            RunRequested requested =>
            [
                Binds<DesignRevision>(place, requested.Design, solved =>
                    InputsFault(requested.InputsHash, solved, requested.Settings)
                ),
            ],
            TimeSetRecorded { PreparedFrom: { } raw } => [Binds<TimeSetRecorded>(place, raw, _ => null)],
            RunImproved improved => Results.MadeBy(place, improved.Result),
            RunFinished finished => Results.MadeBy(place, finished.Result),
            RunFailed failed => Results.MadeBy(place, failed.Result),
            RunCancelled cancelled => Results.MadeBy(place, cancelled.Result),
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
                (
                    adoption.Point > 0
                        ? adoption.Layout.Equals(run.Result.Study.Points[adoption.Point - 1].Layout)
                        : adoption.Layout.Equals(run.Result?.Layout) && adoption.InputsHash == run.InputsHash
                )
                    ? null
                    : $"The adopted layout is not the one that run {run.Id} found."
            );
        else
            // A layout as built may break rules, so it only has to be one that the evaluator can judge.
            yield return new Claim(record.Place, record.Stored.Stream, record.Stored.Revision, state =>
            {
                var revision = (DesignRevision)state.Body;
                LineModels.Evaluate(times.Resolve(revision.Design), adoption.Layout);
                report.Evaluated(record.Place);
                return InputsFault(adoption.InputsHash, revision);
            });
    }
}
