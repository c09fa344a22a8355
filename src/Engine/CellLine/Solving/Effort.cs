using EventSourcedLines.Engine.Solving;

namespace EventSourcedLines.Engine.CellLine.Solving;

/// <summary>
/// What one stage of a solve may spend. A unit is about one node of an enumeration. It belongs to one thread.
/// </summary>
internal sealed class Effort
{
    private const int UnitsPerStep = 32;
    private const int Batch = 4096;

    private readonly Search _search;
    private readonly Effort? _whole;
    private readonly double _startedAt;
    private readonly double _deadline = double.PositiveInfinity;
    private readonly long _most;
    private long _unreported;

    /// <summary>A share of what the search has left: of its work if that is limited, else of its time.</summary>
    public Effort(Search search, double share, long most = long.MaxValue)
    {
        (_search, _most, _startedAt) = (search, most, search.ElapsedSeconds);
        if (IsByWork)
            _most = (long)Math.Min(most, share * UnitsPerStep * (search.Options.WorkLimit - search.WorkDone) + 1);
        else
            _deadline = _startedAt + share * search.SecondsLeft;
        IsSpent = search.ShouldStop;
    }

    private Effort(Effort whole, long most) =>
        (_search, _whole, _most, IsSpent) = (whole._search, whole, most, whole.IsSpent);

    public long Used { get; private set; }

    public bool IsSpent { get; private set; }

    /// <summary>Then the clock must not steer the search, or a seed would not always give the same layout.</summary>
    public bool IsByWork => _search.Options.WorkLimit > 0;

    public double SecondsLeft => Math.Max(0, Math.Min(_search.SecondsLeft, _deadline - _search.ElapsedSeconds));

    /// <summary>Estimated from the pace so far, unless work is limited.</summary>
    public double UnitsLeft =>
        IsByWork || Used < 100 * Batch
            ? _most - Used
            : Math.Min(_most - Used, SecondsLeft * Used / (_search.ElapsedSeconds - _startedAt));

    /// <summary>A part of this effort, which ends after so many units.</summary>
    public Effort AtMost(long units) => new(this, units);

    public void GiveUp() => IsSpent = true;

    /// <summary>Counts work, and says whether to go on.</summary>
    public bool Use(long units)
    {
        Used += units;
        IsSpent |= Used >= _most;
        if (_whole is not null)
            IsSpent |= !_whole.Use(units);
        else if ((_unreported += units) >= Batch || IsSpent)
        {
            var steps = (_unreported + UnitsPerStep - 1) / UnitsPerStep;
            IsSpent |= !_search.Spend(steps) || _search.ElapsedSeconds >= _deadline;
            _unreported = 0;
        }
        return !IsSpent;
    }
}
