using EventSourcedLines.Engine.Precedence;
using EventSourcedLines.Engine.Validation;

namespace EventSourcedLines.Engine;

/// <summary>Moves a task in a layout by hand. The result may break rules; the evaluator says which.</summary>
internal static class LayoutMoves
{
    /// <summary>Takes the task from every robot that has it, and gives the move's robot this assignment.</summary>
    public static void Place(Design design, Layout layout, Move move, Assignment assignment)
    {
        var graph = new PrecedenceGraph(design);
        if (!graph.IndexOf.TryGetValue(move.Task, out var task))
            throw new BadInputException("moves.task", $"The design has no task {move.Task}.");
        var target = RobotAt(layout, move);

        foreach (var robot in layout.Stations.SelectMany(station => station.Robots))
            for (var at = robot.Tasks.Count - 1; at >= 0; at--)
                if (robot.Tasks[at].Task == move.Task)
                    robot.Tasks.RemoveAt(at);

        // As late as its successors allow, so that the move breaks no order on the robot that it need not.
        var successors = graph.Successors[task].Select(successor => design.Tasks[successor].Id).ToHashSet();
        target.Tasks.Insert(target.Tasks.TakeWhile(other => !successors.Contains(other.Task)).Count(), assignment);
    }

    private static Robot RobotAt(Layout layout, Move move)
    {
        if (move.Station < 1 || move.Station > layout.Stations.Count + 1)
            throw new BadInputException(
                "moves.station",
                $"There is no station {move.Station}. Name one from 1 to {layout.Stations.Count + 1}; the last opens a new one."
            );
        if (move.Station > layout.Stations.Count)
            layout.Stations.Add(new Station());

        var robots = layout.Stations[move.Station - 1].Robots;
        if (move.Robot < 0 || move.Robot > robots.Count + 1)
            throw new BadInputException(
                "moves.robot",
                $"Station {move.Station} has no robot {move.Robot}. Name one from 1 to {robots.Count + 1}; the last adds one."
            );
        var number = Math.Max(1, move.Robot);
        if (number > robots.Count)
            robots.Add(new Robot());
        return robots[number - 1];
    }
}
