using EventSourcedLines.Engine.CellLine.Bounding;
using EventSourcedLines.Engine.CellLine.Compiled;

namespace EventSourcedLines.Engine.CellLine.Exact;

/// <summary>
/// Works out what a station leaves of the open tasks. Each task that it works on in part is credited with all of its
/// spare time, and what they cannot all have is carried along as surplus. With one such task this is exact.
/// </summary>
internal static class StationOutcome
{
    /// <summary>Null if the tasks that end here have more left than the station can do.</summary>
    /// <param name="room">The time that the station has left with every share at its least.</param>
    public static PartialLine? After(
        RestBound restBound,
        PartialLine line,
        Kit kit,
        ReadOnlySpan<Piece> pieces,
        long room
    )
    {
        var problem = restBound.Needs.Problem;
        var type = problem.Tasks[pieces[0].Task].Type;
        var (spare, surplus) = (room >> (kit.TwoRobots ? 0 : 1), line.Surplus?[type] ?? 0);
        var (open, ofEndingTasks) = (new List<OpenTask>(0), surplus);
        foreach (var rest in line.Open)
        {
            var task = problem.Tasks[rest.Task];
            var at = IndexOf(pieces, rest.Task);
            if (at < 0)
                open.Add(rest);
            if (task.Type == type && (at < 0 || !pieces[at].IsLast))
                ofEndingTasks -= (rest.Most - rest.Least) * task.PercentTime;
        }
        var forShares = spare - Math.Max(0, ofEndingTasks);
        if (forShares < 0)
            return null;

        var splits = 0;
        surplus -= spare;
        foreach (var piece in pieces)
        {
            if (piece.IsLast)
                continue;
            var (rest, percentTime) = (line.Rest(piece.Task), problem.Tasks[piece.Task].PercentTime);
            var more = percentTime == 0 ? 100 : (int)Math.Min(100, forShares / percentTime);
            var least = Math.Max(problem.MinShare, rest.Least - problem.MinShare - more);
            open.Add(new OpenTask(piece.Task, least, rest.Most - problem.MinShare));
            surplus += (rest.Least - problem.MinShare - least) * percentTime;
            splits++;
        }

        open.Sort((left, right) => left.Task - right.Task);
        return new PartialLine(problem, restBound.Aim, line, kit, [.. pieces], [.. open])
        {
            Surplus = open.Count == 0 ? null : With(line.Surplus, problem.Types.Length, type, Math.Max(0, surplus)),
            IsExact = open.Count == 0 || (line.IsExact && splits <= 1),
        };
    }

    private static int IndexOf(ReadOnlySpan<Piece> pieces, int task)
    {
        var at = pieces.Length - 1;
        while (at >= 0 && pieces[at].Task != task)
            at--;
        return at;
    }

    private static long[]? With(long[]? surplus, int types, int type, long value)
    {
        if ((surplus?[type] ?? 0) == value)
            return surplus;
        var changed = surplus?.ToArray() ?? new long[types];
        changed[type] = value;
        return changed;
    }
}
