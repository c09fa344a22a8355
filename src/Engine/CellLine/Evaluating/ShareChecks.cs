using EventSourcedLines.Engine.Evaluating;

namespace EventSourcedLines.Engine.CellLine.Evaluating;

/// <summary>Where a layout does a share of a task. The station and the turn count from 0.</summary>
internal readonly record struct PlacedShare(int Station, int Turn, int Percent);

/// <summary>The evaluator's rules for tasks that may come in shares.</summary>
internal static class ShareChecks
{
    public static int PercentOf(Assignment assignment) => assignment.Share == 0 ? 100 : assignment.Share;

    public static IEnumerable<Assignment> WorkOf(Station station) => station.Robots.SelectMany(robot => robot.Tasks);

    /// <summary>Reports what is wrong with the shares and their order, and returns each task's in the line's order.</summary>
    public static Dictionary<string, List<PlacedShare>> Check(Design design, Layout layout, Evaluation evaluation)
    {
        var shares = design.Tasks.ToDictionary(task => task.Id, _ => new List<PlacedShare>());
        foreach (var (station, work) in layout.Stations.Select(WorkOf).Index())
        foreach (var (turn, assignment) in work.Index())
        {
            if (shares.TryGetValue(assignment.Task, out var placed))
                placed.Add(new PlacedShare(station, turn, PercentOf(assignment)));
            else
                evaluation.AddViolation(
                    "unknown_task",
                    $"Station {station + 1} has task {assignment.Task}, which is not in the design.",
                    station + 1,
                    assignment.Task
                );
        }

        foreach (var task in design.Tasks)
        {
            if (shares[task.Id].Count == 0)
                evaluation.AddViolation("missing_task", $"Task {task.Id} is on no station.", 0, task.Id);
            else
            {
                CheckShares(design.CellLine, task, shares[task.Id], evaluation);
                CheckPrecedence(design.CellLine, task, shares, evaluation);
            }
        }
        return shares;
    }

    private static void CheckShares(
        CellLineParameters line,
        LineTask task,
        List<PlacedShare> shares,
        Evaluation evaluation
    )
    {
        void Report(string rule, string description, int station) =>
            evaluation.AddViolation(rule, $"Task {task.Id} {description}", station, task.Id);

        var total = shares.Sum(share => (long)share.Percent);
        if (total != 100)
            Report("share_total", $"has shares that sum to {total}%, not 100%.", 0);
        if (shares.Count > 1 && !line.ProcessTypes.First(type => type.Id == task.ProcessType).Divisible)
            Report("indivisible", $"is split, and {task.ProcessType} tasks cannot be.", shares[1].Station + 1);

        var least = Math.Max(1, line.MinShare);
        foreach (var (index, share) in shares.Index())
        {
            var number = share.Station + 1;
            if (share.Percent < least)
                Report("min_share", $"has {share.Percent}% on station {number}; the least share is {least}%.", number);
            if (index > 0 && shares[index - 1].Station == share.Station)
                Report("repeated_task", $"is on station {number} more than once.", number);
        }
    }

    private static void CheckPrecedence(
        CellLineParameters line,
        LineTask task,
        Dictionary<string, List<PlacedShare>> shares,
        Evaluation evaluation
    )
    {
        var start = shares[task.Id][0];
        foreach (var predecessor in task.Predecessors)
        {
            if (shares[predecessor] is not [.., var end] || end.Station < start.Station)
                continue;
            var fault =
                end.Station > start.Station ? $"before its predecessor {predecessor} ends on station {end.Station + 1}"
                : line.PrecedenceRule != PrecedenceRule.Shared
                    ? $"where its predecessor {predecessor} ends, and precedence is strict"
                : end.Turn > start.Turn ? $"ahead of its predecessor {predecessor} there"
                : null;
            if (fault is not null)
                evaluation.AddViolation(
                    "precedence",
                    $"Task {task.Id} starts on station {start.Station + 1}, {fault}.",
                    start.Station + 1,
                    predecessor,
                    task.Id
                );
        }
    }
}
