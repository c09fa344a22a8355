using EventSourcedLines.Engine.RobotLine.Plain.Compiled;
using EventSourcedLines.Engine.RobotLine.Sweeps;
using EventSourcedLines.Engine.RobotLine.Typed.Bounding;
using EventSourcedLines.Engine.RobotLine.Typed.Compiled;
using EventSourcedLines.Engine.RobotLine.Typed.Exact;
using EventSourcedLines.Engine.RobotLine.Typed.Heuristics;

namespace EventSourcedLines.Engine.RobotLine.Typed.Solving;

/// <summary>The problem of a line with robot types.</summary>
internal sealed class TypedProblem(TypedLine line, RunLimits run, SweepTarget target, Action<TypedStation[]>? onLayout)
    : SweepProblem(run, target, line.Unit)
{
    private readonly PacedLines _fastest = new(line.Fastest, run);
    private readonly Tariffs _tariffs = new(line, run);
    private int[][][]? _rivals;
    private TypedStation[]? _layout;

    public SweepResult<TypedStation> Result => new(_layout, GivenBound, IsSettled);

    public override long LeastBytes => TypedSweep.LeastBytes(line);

    public override int MostWidth(long bytes) => Layers.MostWidth(2 * line.Count, line.Words, bytes);

    public TypedQuestion QuestionAt(long value)
    {
        var fastest = _fastest.At(TypedQuestion.FastestCycle(line, CycleAt(value)));
        var rivals = LazyInitializer.EnsureInitialized(ref _rivals, () => TypedQuestion.FindRivals(line, fastest));
        return new TypedQuestion(line, CycleAt(value), StationsAt(value), fastest, rivals);
    }

    public override ISweep StartProof(long value, LineEnd end, long bytes)
    {
        var question = QuestionAt(value);
        var guide = Guide.Strict(line, _tariffs.For(question));
        return new TypedSweep(question, new TypedSweepSettings(end, null, long.MaxValue, guide, bytes));
    }

    public override ISweep StartBeam(long value, BeamSettings beam)
    {
        var (question, random) = (QuestionAt(value), new Random(beam.Seed));
        var guide = Guide.Draw(question, _tariffs.For(question), random);
        // Enough to build a few loads, however many tasks they hold.
        var steps = (long)((100 + 16.0 * line.Count / question.Stations) * Math.Sqrt(beam.Width));
        return new TypedSweep(
            question,
            new TypedSweepSettings(beam.End, beam.Width, steps, guide, beam.Bytes)
            {
                Shortlisted = (int)(32 * Math.Pow(beam.Width, 0.3)),
            }
        );
    }

    public override void Offer(int[][] stations) => Offer(Array.ConvertAll(stations, line.StationOf));

    public void Offer(TypedStation[] stations) =>
        KeepIfBetter(CountsStations ? stations.Length : line.LongestLoad(stations), () =>
        {
            var tasks = line.Fastest.AsGiven(Array.ConvertAll(stations, station => station.Tasks));
            _layout = [.. stations.Select((station, place) => station with { Tasks = tasks[place] })];
            onLayout?.Invoke(_layout);
        });
}
