using EventSourcedLines.Engine.CellLine.Compiled;
using EventSourcedLines.Engine.CellLine.Solving;
using EventSourcedLines.Engine.Solving;

namespace EventSourcedLines.Engine.CellLine.Heuristics;

/// <summary>
/// Runs beams for one aim, in rounds of growing width. Narrow beams try other tunings and reserves, a wide one uses
/// the best of them, and the last ones rebuild the end of the best line.
/// </summary>
internal sealed class BeamRounds(Search search, CellProblem problem, Aim aim, Archive archive, ReserveRanges ranges)
{
    private const int Trials = 4;
    private const int BytesPerStation = 600;

    private readonly Random _random = new(search.Options.Seed);
    private Tuning _tuning = new();
    private double _tuningValue = double.PositiveInfinity;
    private double _unitsPerWidth = 1;
    private int _stations = 1;

    public void Run(long width, Effort effort)
    {
        for (var trial = 0; trial < Trials && IsOpen(effort); trial++)
        {
            var tuning = width == 1 && trial == 0 ? _tuning : _tuning.Varied(_random);
            var line = RunBeam(tuning, ReserveToTry(trial), width / Trials, effort, aim.Caps);
            if (line is not null && aim.ValueOf(line) <= _tuningValue)
                (_tuning, _tuningValue) = (tuning, aim.ValueOf(line));
        }
        if (width > 1 && IsOpen(effort))
            RunBeam(_tuning, ReserveToTry(Trials), width, effort, aim.Caps);

        for (var trial = 0; trial < Trials && IsOpen(effort) && archive.Best(aim) is { } best; trial++)
        {
            var reserve = aim.Objective == Objective.Weighted ? best.Reserve : aim.LeastReserve;
            var kept = _random.Next(best.Kits.Length);
            if (aim.Objective != Objective.Reserve && kept > 0)
                RunBeam(_tuning.Varied(_random), reserve, width / 2, effort, ranges.CapsToBeat(reserve), (best, kept));
        }
    }

    private bool IsOpen(Effort effort) => !effort.IsSpent && ranges.First(effort) is not null;

    // Most tries stay close to the best line's reserve, and a few go far.
    private long ReserveToTry(int trial)
    {
        if (aim.ReserveWorth == 0 || archive.Best(aim) is not { } best)
            return aim.LeastReserve;
        var step = (long)(Math.Max(0, ranges.Highest - best.Reserve) * Math.Pow(_random.NextDouble(), 1 + trial));
        var reserve =
            trial == 0 ? ranges.MostPromising
            : aim.Objective == Objective.Weighted && _random.Next(3) == 0 ? best.Reserve - step
            : best.Reserve + 1 + step;
        return Math.Max(aim.LeastReserve, Math.Min(reserve, ranges.Highest));
    }

    private Draft? RunBeam(
        Tuning tuning,
        long reserve,
        long width,
        Effort effort,
        Totals caps,
        (Draft? Line, int Stations) start = default
    )
    {
        effort.Use(20 * problem.Tasks.Length);
        if (ranges.RestBoundAt(reserve) is not { } restBound)
            return null;

        // A beam that is cut short has found nothing, so it must fit the effort that is left.
        var most = Math.Min(
            0.7 * effort.UnitsLeft / _unitsPerWidth,
            search.MemoryLimitBytes / 4.0 / BytesPerStation / (_stations + 8)
        );
        var fitted = (int)Math.Clamp(Math.Min(width, most), 1, 1 << 20);
        var before = effort.Used;
        var estimate = new Estimate(restBound.Needs, aim, UsefulKits.Find(problem, aim, reserve), tuning);
        var line = new Beam(restBound, estimate, caps, search.Threads).Run(
            start.Line,
            start.Stations,
            fitted,
            _random,
            effort
        );
        if (line is null)
            return null;
        if (start.Line is null)
            (_unitsPerWidth, _stations) = ((double)(effort.Used - before) / fitted, line.Kits.Length);
        return archive.Add(line, aim.LeastReserve);
    }
}
