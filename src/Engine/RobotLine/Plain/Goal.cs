namespace EventSourcedLines.Engine.RobotLine.Plain;

/// <summary>
/// The value to be lowered, stations or cycle, with the best layout and bound so far. It turns each value into a
/// question that a sweep can answer. Threads share it.
/// </summary>
internal sealed class Goal
{
    private const int MostPacedLines = 6;

    private readonly PlainRun _run;
    private readonly long? _cycle;
    private readonly int _stations;
    private readonly Lock _gate = new();
    private readonly Lock _setUp = new();
    private readonly List<PacedLine> _pacedLines = [];
    private TaskRelations[]? _relations;
    private int[][]? _layout;
    private long _best;
    private long _bound = -1;

    private Goal(PlainLine line, PlainRun run, long? cycle, int stations, long worstAllowed) =>
        (Line, _run, _cycle, _stations, _best) = (line, run, cycle, stations, worstAllowed + 1);

    public PlainLine Line { get; }

    public bool CountsStations => _cycle is not null;

    /// <summary>The value of the best layout, or one more than the worst that is allowed.</summary>
    public long Best => Volatile.Read(ref _best);

    public long Bound => Volatile.Read(ref _bound);

    public bool IsSettled => Bound >= Best;

    public PlainResult Result => new(_layout, Bound * Unit, IsSettled);

    private long Unit => CountsStations ? 1 : Line.Unit;

    public static Goal FewestStations(PlainLine line, PlainRun run, long cycle, int mostStations) =>
        new(line, run, cycle, 0, mostStations);

    public static Goal ShortestCycle(PlainLine line, PlainRun run, int stations, long longestCycle) =>
        new(line, run, null, stations, longestCycle);

    /// <summary>Counts work, and says whether there is both a reason and leave to go on.</summary>
    public bool Spend(long steps) => _run.Spend(steps) && !IsSettled;

    public int StationsAt(long value) => CountsStations ? (int)value : _stations;

    public PacedLine PacedAt(long value)
    {
        var cycle = _cycle ?? value;
        lock (_setUp)
        {
            if (_relations is null && TaskRelations.Fit(Line, _run.MemoryBytes / 4))
                _relations = [new TaskRelations(Line, Line.Front), new TaskRelations(Line, Line.Back)];

            var paced = _pacedLines.Find(known => known.Cycle == cycle);
            if (paced is null)
            {
                paced = new PacedLine(Line, _relations, cycle);
                _run.Spend(paced.SetUpWork);
            }
            _pacedLines.Remove(paced);
            _pacedLines.Add(paced);
            if (_pacedLines.Count > Math.Clamp(_run.MemoryBytes / 8 / Sweep.LeastBytes(Line), 1, MostPacedLines))
                _pacedLines.RemoveAt(0);
            return paced;
        }
    }

    public void Offer(int[][] stations)
    {
        var value = CountsStations ? stations.Length : Line.LongestLoad(stations);
        lock (_gate)
        {
            if (value >= _best)
                return;
            _layout = Line.AsGiven(stations);
            Volatile.Write(ref _best, value);
            _run.OnLayout?.Invoke(_layout);
        }
    }

    public void Prove(long bound)
    {
        lock (_gate)
        {
            if (bound <= _bound)
                return;
            Volatile.Write(ref _bound, bound);
            _run.OnBound?.Invoke(bound * Unit);
        }
    }
}
