using EventSourcedLines.Engine.RobotLine.Plain.Compiled;
using EventSourcedLines.Engine.RobotLine.Plain.Exact;
using EventSourcedLines.Engine.RobotLine.Plain.Heuristics;
using EventSourcedLines.Engine.RobotLine.Sweeps;

namespace EventSourcedLines.Engine.RobotLine.Plain.Solving;

/// <summary>The problem of a line with fixed times.</summary>
internal sealed class PlainProblem(PlainLine line, PlainRun run, SweepTarget target)
    : SweepProblem(run, target, line.Unit)
{
    private readonly PacedLines _pacedLines = new(line, run);
    private int[][]? _layout;

    public SweepResult<int[]> Result => new(_layout, GivenBound, IsSettled);

    public override long LeastBytes => PlainSweep.LeastBytes(line);

    public override int MostWidth(long bytes) => Layers.MostWidth(line.Count, line.Words, bytes);

    public PacedLine PacedAt(long value) => _pacedLines.At(CycleAt(value));

    public override ISweep StartProof(long value, LineEnd end, long bytes) =>
        new PlainSweep(
            PacedAt(value),
            StationsAt(value),
            new PlainSweepSettings(end, null, long.MaxValue, Merits.None, bytes)
        );

    public override ISweep StartBeam(long value, BeamSettings beam)
    {
        var (paced, stations, random) = (PacedAt(value), StationsAt(value), new Random(beam.Seed));
        // Enough to build a few loads, however many tasks they hold.
        var leastSteps = 200 + 8L * line.Count / stations;
        var steps = (long)(leastSteps * Math.Pow(beam.Width, 0.6) * Math.Pow(4, random.NextDouble()));
        var merits = Merits.Draw(paced, stations, random);
        return new PlainSweep(paced, stations, new PlainSweepSettings(beam.End, beam.Width, steps, merits, beam.Bytes));
    }

    public override void Offer(int[][] stations) =>
        KeepIfBetter(CountsStations ? stations.Length : line.LongestLoad(stations), () =>
        {
            _layout = line.AsGiven(stations);
            run.OnLayout?.Invoke(_layout);
        });
}
