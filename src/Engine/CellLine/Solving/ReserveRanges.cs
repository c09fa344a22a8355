using EventSourcedLines.Engine.CellLine.Bounding;
using EventSourcedLines.Engine.CellLine.Compiled;
using EventSourcedLines.Engine.CellLine.Exact;
using EventSourcedLines.Engine.Solving;

namespace EventSourcedLines.Engine.CellLine.Solving;

/// <summary>
/// Reserves, in hundredths of a second and with both ends included, at which a better line may exist.
/// </summary>
internal sealed class ReserveRange(long low, long high, double floor)
{
    public long Low => low;

    public long High { get; set; } = high;

    /// <summary>No line with at least the low reserve has a lower total of the objective.</summary>
    public double Floor { get; set; } = floor;

    public Proof? Proof { get; set; }

    /// <summary>The last round in which its proof ran out of effort.</summary>
    public int StalledIn { get; set; } = -1;
}

/// <summary>
/// What is left to search for one aim. The reserve is the least over the stations and adds up to nothing, so it is
/// branched on: a line in a range keeps at least its low end and gains at most the worth of its high end. An aim that
/// sets no worth on reserve has a single range.
/// </summary>
internal sealed class ReserveRanges
{
    private readonly CellProblem _problem;
    private readonly Aim _aim;
    private readonly Archive _archive;
    private readonly List<ReserveRange> _ranges = [];
    private readonly Dictionary<long, double> _floors = [];

    public ReserveRanges(CellProblem problem, Aim aim, Archive archive)
    {
        (_problem, _aim, _archive) = (problem, aim, archive);
        var low = aim.LeastReserve;
        if (low <= problem.MostReserve)
            _ranges.Add(new ReserveRange(low, aim.ReserveWorth > 0 ? problem.MostReserve : low, FloorAt(low)));
    }

    public IEnumerable<ReserveRange> Open => _ranges.Where(range => range.Floor <= TotalToBeat(range.High));

    public double Bound => Open.Select(BoundOf).DefaultIfEmpty(double.PositiveInfinity).Min();

    public long Highest => Open.Select(range => range.High).DefaultIfEmpty().Max();

    public long MostPromising => Open.MinBy(BoundOf)?.High ?? 0;

    /// <summary>Null if some task or part rules that reserve out.</summary>
    public RestBound? RestBoundAt(long reserve) =>
        new TaskNeeds(_problem, reserve) is var needs && CellObstacles.Find(needs).Any()
            ? null
            : new RestBound(needs, _aim);

    /// <summary>The totals within which a line with at most this reserve must stay to beat the best.</summary>
    public Totals CapsToBeat(long reserve) =>
        _aim.Caps.With(_aim.Objective, Math.Min(_aim.Caps[_aim.Objective], TotalToBeat(reserve)));

    /// <summary>The open range with the lowest bound, halved until the bound is the same at both of its ends.</summary>
    public ReserveRange? First(Effort effort, int exceptStalledIn = int.MaxValue)
    {
        while (true)
        {
            _ranges.RemoveAll(range => range.Floor > TotalToBeat(range.High));
            var first = _ranges.Where(range => range.StalledIn != exceptStalledIn).MinBy(BoundOf);
            if (first is null || first.Low == first.High || !effort.Use(_ranges.Count))
                return first;
            var floors = _floors.Count;
            var isLevel = FloorAt(first.High) <= first.Floor + SingleObjectives.Rounding(first.Floor);
            if (!isLevel)
                Cut(first, (first.Low + first.High) / 2);
            effort.Use((_floors.Count - floors) * 60L * _problem.Tasks.Length);
            if (isLevel)
                return first;
        }
    }

    /// <summary>Notes that no line keeps the range's low reserve within these caps.</summary>
    public void Refute(ReserveRange refuted, Totals caps)
    {
        var floor = caps[_aim.Objective] < _aim.Caps[_aim.Objective] ? caps[_aim.Objective] : double.PositiveInfinity;
        _ranges.Remove(refuted);
        foreach (var range in _ranges.Where(range => range.Low >= refuted.Low))
            range.Floor = Math.Max(range.Floor, floor);
    }

    /// <summary>Cuts a range so that a line in the archive answers the question of none of its parts.</summary>
    public void Exclude(ReserveRange range, Draft line)
    {
        if (_aim.ReserveWorth == 0 || _archive.Best(_aim) is not { } best)
            return;
        var lacks = Math.Floor((_aim.ValueOf(line) - _aim.ValueOf(best)) / _aim.ReserveWorth + 1e-6);
        var last = line.Reserve + (long)Math.Clamp(lacks, 0, _problem.MostReserve);
        if (last >= range.High)
            return;
        var above = Cut(range, last);
        if (above.Low < above.High)
            Cut(above, (above.Low + above.High) / 2);
    }

    private ReserveRange Cut(ReserveRange range, long last)
    {
        var above = new ReserveRange(last + 1, range.High, Math.Max(range.Floor, FloorAt(last + 1)));
        range.High = last;
        _ranges.Add(above);
        return above;
    }

    private double BoundOf(ReserveRange range) => range.Floor - _aim.ReserveWorth * range.High;

    private double TotalToBeat(long reserve)
    {
        if (_archive.Best(_aim) is not { } best)
            return double.MaxValue;
        var (value, worth) = (_aim.ValueOf(best), _aim.ReserveWorth * reserve);
        return value + worth - SingleObjectives.Rounding(Math.Abs(value) + worth);
    }

    private double FloorAt(long reserve)
    {
        if (!_floors.TryGetValue(reserve, out var floor))
            _floors[reserve] = floor = RestBoundAt(reserve)
                ?.For(new PartialLine(_problem), _aim.Caps)
                ?.Least[_aim.Objective]
                ?? double.PositiveInfinity;
        return floor;
    }
}
