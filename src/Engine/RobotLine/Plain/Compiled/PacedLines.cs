using EventSourcedLines.Engine.RobotLine.Plain.Exact;
using EventSourcedLines.Engine.RobotLine.Sweeps;

namespace EventSourcedLines.Engine.RobotLine.Plain.Compiled;

/// <summary>Paces a line on demand, and keeps the last few cycles. Threads share it.</summary>
internal sealed class PacedLines(PlainLine line, RunLimits run)
{
    private const int MostKept = 6;

    private readonly Lock _gate = new();
    private readonly List<PacedLine> _kept = [];
    private TaskRelations[]? _relations;

    public PacedLine At(long cycle)
    {
        lock (_gate)
        {
            if (_relations is null && TaskRelations.Fit(line, run.MemoryBytes / 4))
                _relations = [new TaskRelations(line, line.Front), new TaskRelations(line, line.Back)];

            var paced = _kept.Find(known => known.Cycle == cycle);
            if (paced is null)
            {
                paced = new PacedLine(line, _relations, cycle);
                run.Spend(paced.SetUpWork);
            }
            _kept.Remove(paced);
            _kept.Add(paced);
            if (_kept.Count > Math.Clamp(run.MemoryBytes / 8 / PlainSweep.LeastBytes(line), 1, MostKept))
                _kept.RemoveAt(0);
            return paced;
        }
    }
}
