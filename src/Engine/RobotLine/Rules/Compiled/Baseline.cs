namespace EventSourcedLines.Engine.RobotLine.Rules.Compiled;

/// <summary>The layout that moves are counted from.</summary>
internal sealed class Baseline
{
    public Baseline(RuleLine line, Layout layout)
    {
        Plan = line.PlanOf(layout);
        StationOf = new int[line.TaskCount];
        RobotOf = new int[line.TaskCount];
        Array.Fill(StationOf, -1);
        foreach (var (station, robots) in Plan.Stations.Index())
        foreach (var (robot, work) in robots.Index())
        foreach (var task in work.Tasks)
            (StationOf[task], RobotOf[task]) = (station, robot);
        NewTasks = StationOf.Count(station => station < 0);
    }

    public Plan Plan { get; }

    /// <summary>Each task's station, or -1 for a new task, which may go anywhere without moving.</summary>
    public int[] StationOf { get; }

    public int[] RobotOf { get; }

    public int NewTasks { get; }

    public int Moves(int[] tasks, int station)
    {
        var moves = 0;
        foreach (var task in tasks)
            if (StationOf[task] >= 0 && StationOf[task] != station)
                moves++;
        return moves;
    }

    /// <summary>How many of the tasks would stay in their station but change their robot.</summary>
    public int Handovers(int[] tasks, int station, int robot)
    {
        var handovers = 0;
        foreach (var task in tasks)
            if (StationOf[task] == station && RobotOf[task] != robot)
                handovers++;
        return handovers;
    }

    public bool HasRobot(int station, int robot, int type) =>
        station < Plan.Stations.Length
        && robot < Plan.Stations[station].Length
        && Plan.Stations[station][robot].Type == type;
}
