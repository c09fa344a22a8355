namespace EventSourcedLines.Engine.RobotLine.Plain;

/// <summary>The goal of a line with fixed times.</summary>
internal sealed class PlainGoal(PlainLine line, PlainRun run, Aim aim) : Goal(run, aim, line.Unit)
{
    private readonly PacedLines _pacedLines = new(line, run);
    private int[][]? _layout;

    public SweepResult<int[]> Result => new(_layout, GivenBound, IsSettled);

    public override long LeastBytes => Sweep.LeastBytes(line);

    public override int MostWidth(long bytes) => Layers.MostWidth(line.Count, line.Words, bytes);

    public PacedLine PacedAt(long value) => _pacedLines.At(CycleAt(value));

    public override ISweep StartProof(long value, LineEnd end, long bytes) =>
        new Sweep(PacedAt(value), StationsAt(value), new SweepPlan(end, null, long.MaxValue, Merits.None, bytes));

    public override ISweep StartBeam(long value, Beam beam)
    {
        var (paced, stations, random) = (PacedAt(value), StationsAt(value), new Random(beam.Seed));
        // Enough to build a few loads, however many tasks they hold.
        var leastSteps = 200 + 8L * line.Count / stations;
        var steps = (long)(leastSteps * Math.Pow(beam.Width, 0.6) * Math.Pow(4, random.NextDouble()));
        var merits = Merits.Draw(paced, stations, random);
        return new Sweep(paced, stations, new SweepPlan(beam.End, beam.Width, steps, merits, beam.Bytes));
    }

    public override void Offer(int[][] stations) =>
        KeepIfBetter(CountsStations ? stations.Length : line.LongestLoad(stations), () =>
        {
            _layout = line.AsGiven(stations);
            run.OnLayout?.Invoke(_layout);
        });
}
