using System.Runtime.Intrinsics;
using EventSourcedLines.Engine.CellLine.Compiled;

namespace EventSourcedLines.Engine.CellLine.Bounding;

/// <summary>
/// What each task needs of any line that keeps one reserve: shares, stations after it, and room.
/// A second robot halves the work but not the positioning, so no one number says how much room a task takes. Room is
/// therefore counted at four exchange rates at once. At rate r, a second of a two-robot station counts r seconds, and a
/// task counts the less of its two times. Tasks can fit stations only if they do at every rate.
/// </summary>
internal sealed class TaskNeeds
{
    /// <summary>The shares of a task that fits no station.</summary>
    public const int Impossible = 1000;

    private readonly long[] _bestRoom;

    public TaskNeeds(CellProblem problem, long reserve)
    {
        (Problem, Reserve) = (problem, reserve);
        var tasks = problem.Tasks;
        _bestRoom = Array.ConvertAll(problem.Kits, kits =>
            kits.Max(kit => problem.LoadingRoom(kit, reserve) < 0 ? -1 : problem.ProcessingRoom(kit, reserve))
        );
        Rates = [.. Enumerable.Range(0, problem.Types.Length).Select(RatesOf)];
        Shares = Array.ConvertAll(tasks, task => SharesFor(task, 100));
        Room = Array.ConvertAll(tasks, task => RoomFor(task, 100));
        StationsAfter = new int[tasks.Length];
        OfTypeAfter = Array.ConvertAll(problem.Types, _ => new int[tasks.Length]);
        LoadersAfter = Array.ConvertAll(problem.Types, _ => new int[tasks.Length]);
        for (var task = tasks.Length - 1; task >= 0; task--)
            CountStationsAfter(task);
    }

    public CellProblem Problem { get; }

    public long Reserve { get; }

    /// <summary>For each process type.</summary>
    public Vector256<double>[] Rates { get; }

    /// <summary>The fewest stations that each task is spread over.</summary>
    public int[] Shares { get; }

    public Vector256<double>[] Room { get; }

    /// <summary>The fewest stations after the one where each task ends.</summary>
    public int[] StationsAfter { get; }

    /// <summary>The same, for stations of one process type: by type, then by task.</summary>
    public int[][] OfTypeAfter { get; }

    /// <summary>The same, for those of them that load parts.</summary>
    public int[][] LoadersAfter { get; }

    public int SharesFor(CellTask task, int percent)
    {
        var room = _bestRoom[task.Type] - task.Positioning;
        var percentTime = task.WorkTime(1, Problem.AllowsTwoRobots(task.Type));
        if (percent * percentTime <= room)
            return 1;
        if (!task.IsDivisible || room - Problem.Overlap < Math.Max(1, Problem.MinShare * percentTime))
            return Impossible;
        var (last, earlier) = (room / percentTime, (room - Problem.Overlap) / percentTime);
        var shares = (int)(1 + (percent - last + earlier - 1) / earlier);
        return shares * Problem.MinShare > 100 ? Impossible : shares;
    }

    public Vector256<double> RoomFor(CellTask task, int percent)
    {
        var alone = Vector256.Create((double)(task.Positioning + task.WorkTime(percent, false)));
        var shared = Rates[task.Type] * (task.Positioning + task.WorkTime(percent, true));
        var splitting = (SharesFor(task, percent) - 1.0) * (task.Positioning + Problem.Overlap);
        return Vector256.Min(alone, shared) + Vector256.Create(splitting);
    }

    /// <summary>1 if a task can start where this predecessor ends, else 0.</summary>
    public int CommonStations(CellTask predecessor, CellTask task) =>
        Problem.SharesStations && predecessor.Type == task.Type ? 1 : 0;

    // The rate that binds is the gain from a second robot for the task on the border between the two kinds of station.
    private Vector256<double> RatesOf(int type)
    {
        var tasks = Problem.Tasks.Where(task => task.Type == type).OrderBy(task => task.PercentTime).ToList();
        var total = tasks.Sum(task => (double)task.PercentTime);
        return Vector256.Create(1, GainAt(0.2), GainAt(0.55), 2);

        double GainAt(double shareOfWork)
        {
            double sum = 0;
            var task = tasks.Find(task => (sum += task.PercentTime) >= shareOfWork * total)!;
            return (task.Positioning + task.WorkTime(100, false) + 1.0)
                / (task.Positioning + task.WorkTime(100, true) + 1);
        }
    }

    private void CountStationsAfter(int number)
    {
        var task = Problem.Tasks[number];
        var sumOverTypes = 0;
        for (var type = 0; type < OfTypeAfter.Length; type++)
        {
            var byWork = Math.Min(1e6, Math.Ceiling(task.TimeAfter[type] / Math.Max(1.0, _bestRoom[type]) - 1e-9));
            var stations = Math.Max(0, (int)byWork - (Problem.SharesStations && task.Type == type ? 1 : 0));
            var loaders = 0;
            foreach (var next in task.Successors)
            {
                var successor = Problem.Tasks[next];
                var own = successor.Type == type ? Shares[next] - CommonStations(task, successor) : 0;
                var loads = successor.Type == type && successor.OwnParts.Length > 0 && !Problem.SharesStations;
                stations = Math.Max(stations, own + OfTypeAfter[type][next]);
                loaders = Math.Max(loaders, (loads ? 1 : 0) + LoadersAfter[type][next]);
            }
            (OfTypeAfter[type][number], LoadersAfter[type][number]) = (stations, loaders);
            sumOverTypes += stations;
        }

        StationsAfter[number] = sumOverTypes;
        foreach (var next in task.Successors)
            StationsAfter[number] = Math.Max(
                StationsAfter[number],
                Shares[next] - CommonStations(task, Problem.Tasks[next]) + StationsAfter[next]
            );
    }
}
