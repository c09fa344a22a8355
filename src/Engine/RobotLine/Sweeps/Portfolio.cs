using EventSourcedLines.Engine.Solving;

namespace EventSourcedLines.Engine.RobotLine.Sweeps;

/// <summary>
/// Shares the threads among the pursuits. Which end of a line is the easy one cannot be told in advance, so they take
/// turns. Turns go by work and never by the clock, which makes a run on one thread repeatable.
/// </summary>
internal sealed class Portfolio
{
    private const long ShortestTurn = 10_000;
    private const long WorkBeforeThreads = 300_000;

    private readonly List<Pursuit> _waiting = [];
    private readonly Lock _gate = new();
    private readonly int _threads;
    private volatile bool _hasFailed;

    public Portfolio(SweepProblem problem, RunLimits run)
    {
        // A quarter of the memory is for the beams and a third for each proof. Short of it, there are fewer pursuits.
        var (beamBytes, proofBytes, leastBytes) = (run.MemoryBytes / 4, run.MemoryBytes / 3, problem.LeastBytes);
        LineEnd?[] ends = [LineEnd.Front, LineEnd.Back, null];
        var beams = (int)Math.Clamp(beamBytes / leastBytes, 1, Math.Max(ends.Length, run.Threads));
        var seeds = new Random(run.Seed);
        for (var beam = 0; beam < beams; beam++)
            _waiting.Add(
                new BeamPursuit(problem, ends[beam % ends.Length], beamBytes / beams, new Random(seeds.Next()))
            );
        if (proofBytes >= 4 * leastBytes)
        {
            _waiting.Add(new ProofPursuit(problem, LineEnd.Front, proofBytes) { WorkDone = ShortestTurn });
            _waiting.Add(new ProofPursuit(problem, LineEnd.Back, proofBytes) { WorkDone = ShortestTurn });
        }
        _threads = Math.Min(run.Threads, beams);
    }

    public void Run()
    {
        // Most lines are settled sooner than a thread starts.
        if (TakeTurns(WorkBeforeThreads))
            SearchThreads.Run(_threads, _ => TakeTurns(long.MaxValue), onFailure: () => _hasFailed = true);
    }

    private bool TakeTurns(long steps)
    {
        for (Pursuit? pursuit = null; !_hasFailed; steps -= ShortestTurn)
        {
            lock (_gate)
            {
                if (pursuit is not null)
                    _waiting.Add(pursuit);
                if (steps <= 0)
                    return true;
                pursuit = _waiting[0];
                foreach (var other in _waiting)
                    if (other.WorkDone < pursuit.WorkDone)
                        pursuit = other;
                _waiting.Remove(pursuit);
            }
            // Longer turns later on keep a pursuit's tables in the processor's cache.
            if (!pursuit.Work(Math.Clamp(pursuit.WorkDone / 8, ShortestTurn, 100 * ShortestTurn)))
                return false;
        }
        return false;
    }
}
