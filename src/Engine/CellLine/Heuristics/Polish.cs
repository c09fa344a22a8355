using EventSourcedLines.Engine.CellLine.Compiled;
using EventSourcedLines.Engine.CellLine.Exact;
using EventSourcedLines.Engine.CellLine.Solving;

namespace EventSourcedLines.Engine.CellLine.Heuristics;

/// <summary>Improves a line in the objectives that its search did not watch, and makes it worse in none.</summary>
internal static class Polish
{
    private const long FitEffort = 20_000;

    public static Draft Apply(CellProblem problem, Draft line, Effort effort)
    {
        line = Rejoin(problem, Rebalance(problem, line, effort), effort);
        return Trim(problem, line, line.Reserve);
    }

    /// <summary>Takes away the equipment that the stations can do without while they keep a reserve.</summary>
    public static Draft Trim(CellProblem problem, Draft line, long reserve)
    {
        var kits = line.Kits.Zip(problem.LoadsOf(line.Work), (kit, load) =>
            problem
                .Kits[load.Type]
                .First(other =>
                    other.Price.IsWithin(kit.Price)
                    && problem.Spare(other, load) >= reserve * CellProblem.UnitsPerHundredth
                )
        );
        return Draft.Of(problem, [.. kits], line.Work)!;
    }

    /// <summary>Shifts percents between the shares of split tasks, to give the tightest station more reserve.</summary>
    private static Draft Rebalance(CellProblem problem, Draft line, Effort effort)
    {
        if (line.Work.All(pieces => pieces.All(piece => piece.IsLast)))
            return line;
        var loads = problem.LoadsOf(line.Work);
        var loadingSpare = line
            .Kits.Zip(loads, (kit, load) => problem.LoadingRoom(kit, 0) - load.LoadingTime(kit))
            .Min();
        for (var most = loadingSpare / CellProblem.UnitsPerHundredth; line.Reserve < most && !effort.IsSpent; )
        {
            var reserve = (line.Reserve + most + 1) / 2;
            var work = Array.ConvertAll(line.Work, pieces => pieces.ToArray());
            if (new ShareFitter(problem, line.Kits, work, loads, reserve, effort.AtMost(FitEffort)).Fit())
                line = Draft.Of(problem, line.Kits, work)!;
            else
                most = reserve - 1;
        }
        return line;
    }

    /// <summary>Joins neighbouring shares of a task where the split gains nothing.</summary>
    private static Draft Rejoin(CellProblem problem, Draft line, Effort effort)
    {
        for (var station = 0; station < line.Work.Length && !effort.IsSpent; station++)
        {
            var joined = Joinings(problem, line, station)
                .TakeWhile(_ => effort.Use(3 * (problem.Tasks.Length + line.Work.Length)))
                .FirstOrDefault(other => other?.Reserve >= line.Reserve && other.Totals.IsWithin(line.Totals));
            if (joined is not null)
                (line, station) = (joined, station - 1);
        }
        return line;
    }

    private static IEnumerable<Draft?> Joinings(CellProblem problem, Draft line, int station)
    {
        foreach (var task in line.Work[station].Where(piece => !piece.IsLast).Select(piece => piece.Task))
        {
            var next = Array.FindIndex(line.Work, station + 1, pieces => pieces.Any(piece => piece.Task == task));
            var (early, late) = (PieceAt(station), PieceAt(next));
            var both = late with { Percent = early.Percent + late.Percent };
            yield return Moved(next, station);
            yield return Moved(station, next);

            Piece PieceAt(int at) => line.Work[at].First(piece => piece.Task == task);

            Draft? Moved(int from, int to)
            {
                var work = line.Work.ToArray();
                work[from] = [.. work[from].Where(piece => piece.Task != task)];
                work[to] = [.. work[to].Select(piece => piece.Task == task ? both : piece)];
                var kits = line.Kits.Where((_, at) => work[at].Length > 0);
                return Draft.Of(problem, [.. kits], [.. work.Where(pieces => pieces.Length > 0)]);
            }
        }
    }
}
