using EventSourcedLines.Engine.RobotLine.Rules.Compiled;

namespace EventSourcedLines.Engine.RobotLine.Uncertain.Heuristics;

/// <summary>The stations of a plan so far, as a chain from the latest back to the first.</summary>
internal sealed record StationChain(RobotLoad[] Robots, StationChain? Before)
{
    public Plan ToPlan()
    {
        var stations = new Stack<RobotLoad[]>();
        for (var link = this; link is not null; link = link.Before)
            stations.Push(link.Robots);
        return new Plan([.. stations]);
    }
}

/// <summary>A line whose first stations are filled. Its sets hold ranks of urgency, not task numbers.</summary>
internal sealed class BeamState
{
    public required ulong[] Done { get; init; }

    public required ulong[] Ready { get; init; }

    public StationChain? Stations { get; set; }

    public int TasksLeft { get; set; }

    /// <summary>Mean ticks of the tasks that are left.</summary>
    public double TimeLeft { get; set; }

    /// <summary>The sum of the strains that the tasks left would each have alone.</summary>
    public double OwnStrainLeft { get; set; }

    /// <summary>Under a limit for the line, what is used of it.</summary>
    public double Strain { get; set; }

    /// <summary>What the tasks that are done are worth. The beam keeps the states with the most.</summary>
    public double Merit { get; set; }

    /// <summary>Equal for states that have done the same tasks.</summary>
    public long Signature { get; set; }

    public BeamState Copy() =>
        new()
        {
            Done = [.. Done],
            Ready = [.. Ready],
            Stations = Stations,
            TasksLeft = TasksLeft,
            TimeLeft = TimeLeft,
            OwnStrainLeft = OwnStrainLeft,
            Strain = Strain,
            Merit = Merit,
            Signature = Signature,
        };
}
