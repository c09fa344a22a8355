using EventSourcedLines.Engine.BatchLine.Compiled;
using EventSourcedLines.Engine.Solving;

namespace EventSourcedLines.Engine.BatchLine.Solving;

/// <summary>
/// The best plan and bound of all threads. Plans improve far more often than they can be evaluated, so they are passed
/// on to the search at intervals.
/// </summary>
internal sealed class BatchIncumbent
{
    private const int SearchTimePerOfferTime = 20;

    private readonly Search _search;
    private readonly JobShop _shop;
    private readonly Lock _gate = new();
    private volatile Plan _best;
    private volatile bool _abandoned;
    private Plan? _offered;
    private long _bound = -1;
    private double _offerSeconds;
    private double _nextOfferAt;

    public BatchIncumbent(Search search, JobShop shop, Plan first)
    {
        (_search, _shop, _best) = (search, shop, first);
        Publish();
        // The first offer is slowed by compilation, and says little about the next.
        _nextOfferAt = 0;
    }

    public Plan Best => _best;

    public long Bound => Volatile.Read(ref _bound);

    /// <summary>True after a proof, or when what is left of the time is needed to publish the best plan.</summary>
    public bool IsDone =>
        _abandoned || Best.Makespan <= Bound || _search.ShouldStop || _search.SecondsLeft < _offerSeconds;

    public void Offer(Plan plan)
    {
        lock (_gate)
            if (plan.Makespan < _best.Makespan)
                _best = plan;
    }

    public void Prove(long bound)
    {
        lock (_gate)
        {
            if (bound <= _bound)
                return;
            Volatile.Write(ref _bound, bound);
            _search.ProveBound(_shop.Seconds(bound));
        }
    }

    /// <summary>Counts work, publishes if it is time to, and says whether to go on.</summary>
    public bool Spend(long steps)
    {
        _search.Spend(steps);
        if (_search.ElapsedSeconds >= _nextOfferAt)
            Publish();
        return !IsDone;
    }

    /// <summary>Stops the other threads when one has ended, as it does on a failure.</summary>
    public void Abandon() => _abandoned = true;

    public void Publish()
    {
        lock (_gate)
        {
            if (ReferenceEquals(_offered, _best))
                return;
            var began = _search.ElapsedSeconds;
            _search.Offer(_shop.LayoutOf(_offered = _best));
            _offerSeconds = _search.ElapsedSeconds - began;
            _nextOfferAt = began + SearchTimePerOfferTime * _offerSeconds;
        }
    }
}
