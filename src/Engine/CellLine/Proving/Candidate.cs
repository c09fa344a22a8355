using System.Runtime.Intrinsics;
using EventSourcedLines.Engine.CellLine.Bounding;
using EventSourcedLines.Engine.CellLine.Problem;

namespace EventSourcedLines.Engine.CellLine.Proving;

/// <summary>A task that the next station could work on, with sums over it and the candidates after it.</summary>
internal sealed class Candidate
{
    private long _fixedFromHere;
    private long _sharedFromHere;
    private long _loadingTimeFromHere;

    /// <summary>Null for the entry that ends the list.</summary>
    public CellTask? Task { get; private init; }

    public OpenTask Rest { get; private init; }

    /// <summary>The most percent that a line needs to leave of it.</summary>
    public int MostLeft { get; private init; }

    public bool MustSplit { get; private init; }

    public int[] NewParts { get; private init; } = [];

    /// <summary>Its predecessors that would have to end at the same station.</summary>
    public int[] WaitsFor { get; private init; } = [];

    /// <summary>Its twin, if that has not started; else -1. Twins can swap places, so they start in order.</summary>
    public int StartsAfter { get; private init; }

    public int StationsAfter { get; private init; }

    public int OfTypeAfter { get; private init; }

    public Vector256<double> Room { get; private init; }

    public Vector256<double> RoomFromHere { get; private set; }

    /// <summary>The least loading times, where a part counts for each task that needs it.</summary>
    public double LoadingFromHere { get; private set; }

    /// <summary>The weight of the same parts.</summary>
    public long WeightFromHere { get; private set; }

    public static Candidate[] ListOf(TaskNeeds needs, PartialLine line, List<int> tasks)
    {
        var list = new Candidate[tasks.Count + 1];
        list[^1] = new Candidate();
        for (var at = tasks.Count - 1; at >= 0; at--)
        {
            list[at] = Of(needs, line, tasks[at]);
            list[at].AddUp(needs.Problem, list[at + 1]);
        }
        return list;
    }

    /// <summary>The most time that it takes to end it.</summary>
    public long MostTime(Kit kit) => Task!.Positioning + Task.WorkTime(MostLeft, kit.TwoRobots);

    /// <summary>No choice among this candidate and the later ones takes more of the room for processing.</summary>
    public long MostTimeFromHere(Kit kit) =>
        _fixedFromHere + (kit.TwoRobots ? 1 : 2) * _sharedFromHere + (kit.Turntable ? 0 : _loadingTimeFromHere);

    private static Candidate Of(TaskNeeds needs, PartialLine line, int number)
    {
        var (task, rest) = (needs.Problem.Tasks[number], line.Rest(number));
        var isNew = rest.Most == 100;
        var twinWaits = isNew && task.Twin >= 0 && !line.IsDone(task.Twin) && line.Rest(task.Twin).Most == 100;
        return new Candidate
        {
            Task = task,
            Rest = rest,
            MostLeft = line.IsExact ? rest.Least : rest.Most,
            MustSplit = needs.SharesFor(task, rest.Least) > 1,
            NewParts = task.Parts.Length == 0 ? [] : Array.FindAll(task.Parts, part => !line.IsLoaded(part)),
            WaitsFor = needs.Problem.SharesStations
                ? Array.FindAll(task.Predecessors, other => !line.IsDone(other))
                : [],
            StartsAfter = twinWaits ? task.Twin : -1,
            StationsAfter = needs.StationsAfter[number],
            OfTypeAfter = needs.OfTypeAfter[task.Type][number],
            Room = isNew ? needs.Room[number] : needs.RoomFor(task, rest.Least),
        };
    }

    private void AddUp(CellProblem problem, Candidate next)
    {
        RoomFromHere = next.RoomFromHere + Room;
        (LoadingFromHere, WeightFromHere) = (next.LoadingFromHere, next.WeightFromHere);
        _fixedFromHere = next._fixedFromHere + Task!.Positioning + (Task.IsDivisible ? problem.Overlap : 0);
        _sharedFromHere = next._sharedFromHere + Task.WorkTime(MostLeft, true);
        _loadingTimeFromHere = next._loadingTimeFromHere;
        foreach (var number in NewParts)
        {
            var part = problem.Parts[number];
            var slower = Math.Max(part.WorkerTime, part.RobotTime);
            (LoadingFromHere, WeightFromHere) = (LoadingFromHere + part.LeastTime, WeightFromHere + part.Weight);
            _loadingTimeFromHere = Math.Min(
                Part.Never,
                _loadingTimeFromHere + (slower < Part.Never ? slower : part.LeastTime)
            );
        }
    }
}
