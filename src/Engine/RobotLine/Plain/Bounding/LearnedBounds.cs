using EventSourcedLines.Engine.RobotLine.Plain.Compiled;

namespace EventSourcedLines.Engine.RobotLine.Plain.Bounding;

/// <summary>
/// The packing bounds of one sweep. Now and then it solves the packing program for a state, and when that refutes the
/// state it keeps the weighing, which refutes many similar ones for next to nothing.
/// </summary>
internal sealed class LearnedBounds(PacedLine paced, long bytes)
{
    // One program is not interrupted, so this keeps a stop prompt.
    private const long MostSteps = 2_000_000;
    private const int MostLearned = 48;

    private PackingProgram? _program;
    private double _successRate = 0.25;
    private long _nextTryAt = PackingProgram.Bytes(paced.Line, paced.Cycle) <= bytes ? 0 : long.MaxValue;

    public PackingBounds Packing { get; private set; } = paced.Packing;

    /// <summary>Says whether it refuted the state, and adds its work to the steps.</summary>
    public bool TryRefute(ReadOnlySpan<ulong> open, int stations, ref long steps)
    {
        if (steps < _nextTryAt)
            return false;

        _program ??= new PackingProgram(paced.Line, paced.Cycle);
        var stepLimit = Math.Min(20_000 + 200L * paced.Line.Count + steps / 8, MostSteps);
        var weighing = _program.Refute(open, stations, stepLimit);
        if (weighing is not null)
        {
            List<Weighing> weighings = [.. Packing.Weighings, weighing];
            if (weighings.Count > paced.Packing.Weighings.Count + MostLearned)
                weighings.RemoveAt(paced.Packing.Weighings.Count);
            Packing = new PackingBounds(weighings);
            steps += weighings.Count * paced.Line.Count / 8;
        }

        // The more often it succeeds, the larger its share of the work.
        _successRate += ((weighing is null ? 0 : 1) - _successRate) / 8;
        steps += _program.Steps;
        _nextTryAt = steps + (long)(_program.Steps / (0.03 + 2 * _successRate));
        return weighing is not null;
    }
}
