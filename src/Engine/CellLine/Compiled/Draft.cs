namespace EventSourcedLines.Engine.CellLine.Compiled;

/// <summary>A complete line that keeps its cycle, as search holds it.</summary>
internal sealed class Draft
{
    private Draft(Kit[] kits, Piece[][] work, Totals totals, long reserve) =>
        (Kits, Work, Totals, Reserve) = (kits, work, totals, reserve);

    public Kit[] Kits { get; }

    /// <summary>Each station's pieces.</summary>
    public Piece[][] Work { get; }

    public Totals Totals { get; }

    public long Reserve { get; }

    /// <summary>Null if a station overruns or cannot lift what it must.</summary>
    public static Draft? Of(CellProblem problem, Kit[] kits, Piece[][] work)
    {
        var (totals, spare, criticalTasks) = (default(Totals), long.MaxValue, 0);
        foreach (var (station, load) in problem.LoadsOf(work).Index())
        {
            totals += kits[station].PriceAfter(criticalTasks);
            spare = Math.Min(spare, problem.Spare(kits[station], load));
            criticalTasks += work[station].Count(piece => piece.IsLast && problem.Tasks[piece.Task].IsCritical);
        }
        return spare < 0 ? null : new Draft(kits, work, totals, spare / CellProblem.UnitsPerHundredth);
    }

    /// <summary>Reads a valid layout. Its evaluation says who the handlers are that it leaves unnamed.</summary>
    public static Draft? From(CellProblem problem, Layout layout, Evaluation evaluation)
    {
        var numberOf = problem.Tasks.Index().ToDictionary(task => task.Item.Id, task => task.Index);
        var done = new int[problem.Tasks.Length];
        var (kits, work) = (new Kit[layout.Stations.Count], new Piece[layout.Stations.Count][]);
        foreach (var (index, station) in layout.Stations.Index())
        {
            work[index] =
            [
                .. from assignment in station.Robots[0].Tasks
                let task = numberOf[assignment.Task]
                let percent = assignment.Share == 0 ? 100 : assignment.Share
                select new Piece(task, percent, (done[task] += percent) == 100),
            ];
            var figures = evaluation.Stations[index].CellLine;
            kits[index] = problem
                .Kits[problem.Tasks[work[index][0].Task].Type]
                .First(kit =>
                    (kit.Cells == 2, kit.TwoRobots, kit.Turntable, kit.Loader, kit.Transfer)
                    == (station.Doubled, station.SecondRobot, station.Turntable, figures.Loading, figures.Transfer)
                );
        }
        return Of(problem, kits, work);
    }

    /// <summary>In the objective's own unit.</summary>
    public double ValueOf(Objective objective) => objective == Objective.Reserve ? Reserve / 100.0 : Totals[objective];

    public Layout ToLayout(CellProblem problem) =>
        new() { Stations = { Kits.Zip(Work, (kit, pieces) => ToStation(problem, kit, pieces)) } };

    private static Station ToStation(CellProblem problem, Kit kit, Piece[] pieces)
    {
        var assignments = pieces
            .OrderBy(piece => piece.Task)
            .Select(piece => new Assignment
            {
                Task = problem.Tasks[piece.Task].Id,
                Share = piece.Percent == 100 ? 0 : piece.Percent,
            });
        return new Station
        {
            Robots = { new Robot { Tasks = { assignments } } },
            Doubled = kit.Cells == 2,
            SecondRobot = kit.TwoRobots,
            Turntable = kit.Turntable,
            Loading = kit.Loader,
            Transfer = kit.Transfer,
        };
    }
}
