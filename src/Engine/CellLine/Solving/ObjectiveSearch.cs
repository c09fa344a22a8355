using EventSourcedLines.Engine.CellLine.Compiled;
using EventSourcedLines.Engine.CellLine.Exact;
using EventSourcedLines.Engine.CellLine.Heuristics;
using EventSourcedLines.Engine.Solving;

namespace EventSourcedLines.Engine.CellLine.Solving;

/// <summary>
/// Lets beams, which find good lines, and proofs, which close ranges of reserve, take ever longer turns.
/// </summary>
internal sealed class ObjectiveSearch : IObjectiveSearch
{
    // Only the bound can prove a line this long.
    private const int MostStationsToProve = 48;
    private const int StallsPerRound = 2;
    private const long LeastProofEffort = 100_000;
    private const int BytesPerDeadEnd = 500;

    private readonly Search _search;
    private readonly CellProblem _problem;
    private readonly Aim _aim;
    private readonly Archive _archive;
    private readonly ReserveRanges _ranges;
    private readonly BeamRounds _beams;
    private int _round;

    public ObjectiveSearch(Search search, CellProblem problem, Aim aim, Archive archive)
    {
        (_search, _problem, _aim, _archive) = (search, problem, aim, archive);
        _ranges = new ReserveRanges(problem, aim, archive);
        _beams = new BeamRounds(search, problem, aim, archive, _ranges);
    }

    public bool IsProved => !_ranges.Open.Any();

    public double Bound => _ranges.Bound;

    public void Run(Effort effort, Action? onBound = null)
    {
        // The more tasks, the less a proof can hope for beside the beams.
        var proofShare = Math.Clamp(Math.Pow(60.0 / _problem.Tasks.Length, 3), 0.05, 6);
        for (; !effort.IsSpent && _ranges.First(effort) is not null; _round++)
        {
            onBound?.Invoke();
            var (width, before) = (1L << Math.Min(_round, 30), effort.Used);
            _beams.Run(width, effort);
            var units = proofShare * Math.Max(effort.Used - before, LeastProofEffort * width);
            Prove((long)(_aim.ReserveWorth > 0 ? units / StallsPerRound : units), effort);
        }
        Forget(_ => true);
    }

    private void Prove(long units, Effort effort)
    {
        for (var stalls = 0; stalls < StallsPerRound && !effort.IsSpent && _ranges.First(effort, _round) is { } range; )
            stalls += Attempt(range, units, effort) ? 0 : 1;

        // Just above the best line's reserve, a better line is the easiest to find and a refutation closes the most.
        while (!effort.IsSpent && JustAboveBest() is { } range && range.StalledIn != _round)
            Attempt(range, units, effort);
        Forget(range => range.StalledIn != _round);
    }

    private ReserveRange? JustAboveBest() =>
        _archive.Best(_aim) is { } best
            ? _ranges.Open.Where(range => range.High > best.Reserve).MinBy(range => range.Low)
            : null;

    private void Forget(Func<ReserveRange, bool> which)
    {
        foreach (var range in _ranges.Open.Where(which))
            range.Proof = null;
    }

    /// <summary>Says whether the range was closed or a line was found.</summary>
    private bool Attempt(ReserveRange range, long units, Effort effort)
    {
        effort.Use(20 * _problem.Tasks.Length);
        var proof = range.Proof ??= new Proof(_ranges.RestBoundAt(range.Low)!);
        var caps = _ranges.CapsToBeat(range.High);
        if (!(proof.RestBound.For(new PartialLine(_problem), caps)?.Least.Stations > MostStationsToProve))
        {
            var bytes = (StallsPerRound + 2L) * (BytesPerDeadEnd + (_problem.Tasks.Length + _problem.Parts.Length) / 8);
            if (proof.Run(caps, effort, units, _search.MemoryLimitBytes / bytes) is { } line)
            {
                _ranges.Exclude(range, _archive.Add(line, _aim.LeastReserve));
                return true;
            }
            if (proof.IsRefuted)
            {
                _ranges.Refute(range, caps);
                return true;
            }
        }
        range.StalledIn = _round;
        return false;
    }
}
