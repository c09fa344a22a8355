using EventSourcedLines.Engine.CellLine.Compiled;
using Google.OrTools.LinearSolver;
using Objective = EventSourcedLines.Contracts.Objective;

namespace EventSourcedLines.Engine.CellLine.Paper;

/// <summary>
/// The mixed-integer program of Schäfer, Tse, May and Lanza (2024), with shares in whole percents. Times are seconds.
/// </summary>
internal sealed class PaperProgram
{
    public const string Method = "mip";
    private const int MostAssignments = 3000;

    private readonly Solver _solver;
    private readonly CellProblem _problem;
    private readonly Variable _reserve;
    private readonly Place[] _places;

    public PaperProgram(Solver solver, CellProblem problem, Aim aim)
    {
        (_solver, _problem) = (solver, problem);
        _reserve = solver.MakeIntVar(aim.LeastReserve, Math.Max(aim.LeastReserve, problem.MostReserve), "");
        _places = [.. Enumerable.Range(0, (int)aim.Caps.Stations).Select(_ => NewPlace())];
        for (var station = 0; station < _places.Length; station++)
        {
            AssignTasks(station);
            LoadParts(station);
            KeepCycle(_places[station]);
        }
        for (var task = 0; task < problem.Tasks.Length; task++)
            solver.Add(Sum(_places.Select(place => 1.0 * place.Share[task])) == 100);

        foreach (var objective in (Objective[])[Objective.Cost, Objective.Area, Objective.Deviation])
            if (aim.Caps[objective] < double.MaxValue)
                solver.Add(Total(default(Totals).With(objective, 1)) <= aim.Caps[objective]);
        var weights = aim.ObjectiveWeights;
        solver.Minimize(Total(weights) - aim.ReserveWorth * _reserve);
    }

    /// <summary>Why the program cannot be built for a design, or null when it can.</summary>
    public static string? Refusal(Design design) =>
        design.CellLine.AllowDoubling ? "The paper's program has no doubled stations."
        : !design.HasMaxStations ? "The paper's program needs the most stations that the line may have (max_stations)."
        : (long)design.MaxStations * Math.Max(design.Tasks.Count, design.CellLine.Parts.Count) > MostAssignments
            ? $"The paper's program takes at most {MostAssignments} pairs of a station and a task, or a part."
        : null;

    /// <summary>Null if the solver's tolerances have let a station overrun.</summary>
    public Draft? Solution()
    {
        var used = _places.Where(place => place.Works.Any(IsSet)).ToList();
        var work = used.ConvertAll(place =>
            Enumerable
                .Range(0, _problem.Tasks.Length)
                .Where(task => IsSet(place.Works[task]))
                .Select(task => new Piece(
                    task,
                    (int)Math.Round(place.Share[task].SolutionValue()),
                    IsSet(place.HasEnded[task])
                ))
                .ToArray()
        );
        var kits = used.Zip(work, (place, pieces) =>
            _problem
                .Kits[_problem.Tasks[pieces[0].Task].Type]
                .First(kit =>
                    (kit.TwoRobots, kit.Turntable, kit.Loader, kit.Transfer)
                    == (IsSet(place.SecondRobot), IsSet(place.Turntable), Chosen(place.Loads), Chosen(place.PassesOn))
                )
        );
        return Draft.Of(_problem, [.. kits], [.. work]);
    }

    private static bool IsSet(Variable choice) => choice.SolutionValue() > 0.5;

    private static LinearExpr Sum(IEnumerable<LinearExpr> terms) => terms.ToArray().Sum();

    private Handler Chosen(Variable[] choices) =>
        _problem.Offers.Handlers.Where((_, at) => IsSet(choices[at])).FirstOrDefault().Handler;

    private Place NewPlace()
    {
        var (tasks, offers) = (_problem.Tasks.Length, _problem.Offers);
        return new Place(
            _solver.MakeBoolVarArray(_problem.Types.Length),
            _solver.MakeIntVarArray(tasks, 0, 100),
            _solver.MakeBoolVarArray(tasks),
            _solver.MakeBoolVarArray(tasks),
            _solver.MakeBoolVarArray(tasks),
            _solver.MakeBoolVarArray(tasks),
            _solver.MakeBoolVarArray(_problem.Parts.Length),
            _solver.MakeIntVar(0, offers.SecondRobot is null ? 0 : 1, ""),
            _solver.MakeIntVar(0, offers.Turntable is null ? 0 : 1, ""),
            _solver.MakeBoolVarArray(offers.Handlers.Length),
            _solver.MakeBoolVarArray(offers.Handlers.Length)
        );
    }

    // Equations 1 to 14, and 7-II to 9-II for shared precedence.
    private void AssignTasks(int station)
    {
        var place = _places[station];
        _solver.Add(
            station == 0 ? place.IsOfType.Sum() <= 1 : place.IsOfType.Sum() <= _places[station - 1].IsOfType.Sum()
        );
        _solver.Add(place.IsOfType.Sum() <= place.Works.Sum());
        _solver.Add(
            place.SecondRobot <= place.IsOfType.Where((_, type) => _problem.AllowsTwoRobots(type)).ToArray().Sum()
        );
        foreach (var (number, task) in _problem.Tasks.Index())
        {
            var soFar = Sum(_places[..(station + 1)].Select(earlier => 1.0 * earlier.Share[number]));
            _solver.Add(place.Works[number] <= place.IsOfType[task.Type]);
            _solver.Add(place.Share[number] <= 100 * place.Works[number]);
            _solver.Add(place.Share[number] >= (task.IsDivisible ? _problem.MinShare : 100) * place.Works[number]);
            _solver.Add(soFar <= 100 * place.HasStarted[number]);
            _solver.Add(100 * place.HasEnded[number] <= soFar);
            _solver.Add(soFar <= 99 + place.HasEnded[number]);
            _solver.Add(place.Overlaps[number] >= place.Works[number] - place.HasEnded[number]);

            var endedBy = _problem.SharesStations ? station : station - 1;
            foreach (var predecessor in task.Predecessors)
                _solver.Add(
                    endedBy < 0
                        ? place.HasStarted[number] <= 0
                        : place.HasStarted[number] <= _places[endedBy].HasEnded[predecessor]
                );
        }
    }

    // Equations 15 to 17 and 21 to 23.
    private void LoadParts(int station)
    {
        var (place, handlers) = (_places[station], _problem.Offers.Handlers);
        var weight = new List<LinearExpr>();
        foreach (var (number, part) in _problem.Parts.Index())
        {
            var soFar = Sum(_places[..(station + 1)].Select(earlier => 1.0 * earlier.Arrives[number]));
            var users = place.Works.Where((_, task) => _problem.Tasks[task].Parts.Contains(number)).ToArray();
            foreach (var works in users)
                _solver.Add(soFar >= works);
            _solver.Add(soFar <= 1);
            _solver.Add(place.Arrives[number] <= users.Sum());
            var able = place.Loads.Where((_, at) => part.TimeFor(handlers[at].Handler) < Part.Never);
            _solver.Add(place.Arrives[number] <= able.ToArray().Sum());
            weight.Add(part.Weight / 1e6 * soFar);
        }

        _solver.Add(place.Loads.Sum() <= 1);
        _solver.Add(place.PassesOn.Sum() == place.IsOfType.Sum());
        foreach (var (at, handler) in handlers.Index())
            _solver.Add(Sum(weight) <= handler.Lifts / 1e6 + _problem.FullWeight / 1e6 * (1 - place.PassesOn[at]));
    }

    // Equations 18 to 20: one inequality for each choice of equipment, which a large constant lifts for the others.
    private void KeepCycle(Place place)
    {
        var left = CellProblem.Seconds(_problem.Cycle) - 0.01 * _reserve;
        var (transfer, turn) = (CellProblem.Seconds(_problem.Transfer), CellProblem.Seconds(_problem.Turn));
        var large =
            transfer
            + turn
            + _problem.Tasks.Sum(task =>
                CellProblem.Seconds(task.Positioning + _problem.Overlap + task.WorkTime(100, false))
            )
            + _problem.Parts.Sum(part => LoadingTime(part, Handler.Worker) + LoadingTime(part, Handler.Robot));
        var (ifTurntable, ifNone) = (large * (1 - place.Turntable), large * place.Turntable);
        var loadings = _problem
            .Offers.Handlers.Select(
                (handler, at) =>
                    transfer
                    + Sum(
                        _problem.Parts.Select(
                            (part, number) => LoadingTime(part, handler.Handler) * place.Arrives[number]
                        )
                    )
                    - large * (place.Loads.Sum() - place.Loads[at])
            )
            .ToList();
        foreach (var handling in loadings)
            _solver.Add(handling + turn <= left + ifTurntable);

        foreach (var twoRobots in (bool[])[false, true])
        {
            var processing =
                Sum(
                    _problem.Tasks.Select(
                        (task, number) =>
                            CellProblem.Seconds(task.Positioning) * place.Works[number]
                            + CellProblem.Seconds(_problem.Overlap) * place.Overlaps[number]
                            + CellProblem.Seconds(task.WorkTime(1, twoRobots)) * place.Share[number]
                    )
                )
                - large * (twoRobots ? 1 - place.SecondRobot : 1.0 * place.SecondRobot);
            _solver.Add(processing + turn <= left + ifTurntable);
            foreach (var handling in loadings)
                _solver.Add(handling + processing <= left + ifNone);
        }
    }

    private static double LoadingTime(Part part, Handler loader) =>
        part.TimeFor(loader) < Part.Never ? CellProblem.Seconds(part.TimeFor(loader)) : 0;

    // Equations 24, 25 and 27. A task ends at the station that is one past all those at which it has not ended.
    private LinearExpr Total(Totals weights)
    {
        var offers = _problem.Offers;
        var critical = Enumerable
            .Range(0, _problem.Tasks.Length)
            .Where(task => _problem.Tasks[task].IsCritical)
            .ToList();
        var station = (offers.Cell + new Totals(1, 0, 0, 1 + critical.Count)).Weighted(weights);
        return Sum(
                _places.Select(place =>
                    station * place.IsOfType.Sum()
                    + (offers.SecondRobot?.Weighted(weights) ?? 0) * place.SecondRobot
                    + (offers.Turntable?.Weighted(weights) ?? 0) * place.Turntable
                    + Sum(
                        offers.Handlers.Select(
                            (handler, at) => handler.Price.Weighted(weights) * (place.Loads[at] + place.PassesOn[at])
                        )
                    )
                    - weights.Deviation * Sum(critical.Select(task => 1 - place.HasEnded[task]))
                )
            )
            - weights.Deviation * critical.Count;
    }

    /// <summary>The variables of one station, by process type, task, part or handler.</summary>
    private sealed record Place(
        Variable[] IsOfType,
        Variable[] Share,
        Variable[] Works,
        Variable[] HasStarted,
        Variable[] HasEnded,
        Variable[] Overlaps,
        Variable[] Arrives,
        Variable SecondRobot,
        Variable Turntable,
        Variable[] Loads,
        Variable[] PassesOn
    );
}
