namespace EventSourcedLines.Engine.BatchLine.Evaluating;

/// <summary>A task as a layout places it. Times are in ticks.</summary>
internal sealed class TimedTask
{
    public required LineTask Task { get; init; }

    public required string Robot { get; init; }

    /// <summary>Number of the station, from 1.</summary>
    public required int Station { get; init; }

    public required long Setup { get; init; }

    public required long PieceTime { get; init; }

    public required int Pieces { get; init; }

    /// <summary>What the robot does just before.</summary>
    public required TimedTask? Previous { get; init; }

    public List<TimedTask> Predecessors { get; } = [];

    /// <summary>The successor that starts first, and so takes the finished pieces.</summary>
    public TimedTask? Taker { get; set; }

    public long Start { get; set; }

    public long End => Start + Pieces * PieceTime;

    public long BusyTime => Setup + Pieces * PieceTime;

    public long FinishedBy(long moment) =>
        moment >= End ? Pieces
        : moment < Start ? 0
        : (moment - Start) / PieceTime;

    public long StartedBy(long moment) =>
        moment >= End ? Pieces
        : moment < Start ? 0
        : (moment - Start) / PieceTime + 1;
}
