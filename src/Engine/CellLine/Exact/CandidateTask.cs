using System.Runtime.Intrinsics;
using EventSourcedLines.Engine.CellLine.Bounding;
using EventSourcedLines.Engine.CellLine.Compiled;

namespace EventSourcedLines.Engine.CellLine.Exact;

/// <summary>A task that the next station could work on.</summary>
internal sealed class CandidateTask
{
    public CandidateTask(TaskNeeds needs, PartialLine line, int number)
    {
        (Task, Rest) = (needs.Problem.Tasks[number], line.Rest(number));
        var isNew = Rest.Most == 100;
        MostLeft = line.IsExact ? Rest.Least : Rest.Most;
        MustSplit = needs.SharesFor(Task, Rest.Least) > 1;
        CanSplit = Task.IsDivisible && Rest.Most >= 2 * needs.Problem.MinShare;
        NewParts = Task.Parts.Length == 0 ? [] : Array.FindAll(Task.Parts, part => !line.IsLoaded(part));
        WaitsFor = needs.Problem.SharesStations ? Array.FindAll(Task.Predecessors, other => !line.IsDone(other)) : [];
        StartsAfter =
            isNew && Task.Twin >= 0 && !line.IsDone(Task.Twin) && line.Rest(Task.Twin).Most == 100 ? Task.Twin : -1;
        (StationsAfter, OfTypeAfter) = (needs.StationsAfter[number], needs.OfTypeAfter[Task.Type][number]);
        Room = isNew ? needs.Room[number] : needs.RoomFor(Task, Rest.Least);
    }

    public CellTask Task { get; }

    public OpenTask Rest { get; }

    /// <summary>The most percent that a line needs to leave of it.</summary>
    public int MostLeft { get; }

    public bool MustSplit { get; }

    public bool CanSplit { get; }

    public int[] NewParts { get; }

    /// <summary>Its predecessors that would have to end at the same station.</summary>
    public int[] WaitsFor { get; }

    /// <summary>Its twin, if that has not started; else -1. Twins can swap places, so they start in order.</summary>
    public int StartsAfter { get; }

    public int StationsAfter { get; }

    public int OfTypeAfter { get; }

    public Vector256<double> Room { get; }

    /// <summary>The least time that it takes to end it.</summary>
    public long LeastTime(Kit kit) => Task.Positioning + Task.WorkTime(Rest.Least, kit.TwoRobots);

    /// <summary>The most time that it takes to end it.</summary>
    public long MostTime(Kit kit) => Task.Positioning + Task.WorkTime(MostLeft, kit.TwoRobots);
}
