using EventSourcedLines.Engine.BatchLine.Bounding;
using EventSourcedLines.Engine.BatchLine.Compiled;
using EventSourcedLines.Engine.BatchLine.Solving;
using EventSourcedLines.Engine.Solving;
using EventSourcedLines.Engine.Solving.CpSat;
using Google.OrTools.Sat;

namespace EventSourcedLines.Engine.BatchLine.Exact;

/// <summary>Asks CP-SAT for a plan that beats the best one. If there is none, the best one is optimal.</summary>
internal sealed class ProofModel
{
    // Past these sizes CP-SAT proves nothing that the bounds have not, and is slow to stop.
    private const int MostNodes = 400;
    private const int MostChoices = 4_000;
    private const long LongestMakespan = 1_000_000_000_000;
    private const int MostInstantPairs = 5_000;

    private readonly JobShop _shop;
    private readonly BatchIncumbent _incumbent;
    private readonly long _toBeat;
    private readonly CpModel _model = new();
    private readonly (Mode Mode, BoolVar Chosen)[][] _options;
    private readonly IntVar[] _starts;
    private readonly IntVar[] _ends;
    private readonly IntVar _makespan;
    private IntVar[]? _turns;

    private ProofModel(JobShop shop, ModeChoice[][] choices, BatchIncumbent incumbent, long toBeat)
    {
        (_shop, _incumbent, _toBeat) = (shop, incumbent, toBeat);
        _options = new (Mode, BoolVar)[shop.Nodes][];
        _starts = new IntVar[shop.Nodes];
        _ends = new IntVar[shop.Nodes];
        _makespan = _model.NewIntVar(Math.Min(incumbent.Bound, toBeat - 1), toBeat - 1, "");
        for (var node = 0; node < shop.Nodes; node++)
            AddNode(node, choices[node]);
        AddHandOvers();
        AddRobots();
        OrderInstantTasks();
        _model.Minimize(_makespan);
    }

    public static bool Fits(JobShop shop, Plan best) => shop.Nodes <= MostNodes && best.Makespan <= LongestMakespan;

    /// <summary>Null when the line is too large, or the best plan is proved already.</summary>
    public static ProofModel? Build(JobShop shop, MakespanBounds bounds, BatchIncumbent incumbent)
    {
        var toBeat = incumbent.Best.Makespan;
        if (!Fits(shop, incumbent.Best) || toBeat <= bounds.Makespan)
            return null;
        var choices = Array.ConvertAll(bounds.Choices, all => Array.FindAll(all, choice => choice.Bound < toBeat));
        return choices.Sum(left => left.Length) > MostChoices ? null : new ProofModel(shop, choices, incumbent, toBeat);
    }

    public void Solve(Search search, int threads, double seconds)
    {
        var response = new CpSatRunner(search)
        {
            Threads = threads,
            MostSeconds = seconds,
            OnSolution = solution =>
            {
                _incumbent.Offer(PlanOf(solution));
                _incumbent.Publish();
            },
            OnBound = Prove,
            StopWhen = () => _incumbent.IsDone,
        }.Solve(_model);
        if (response.Status == CpSolverStatus.Infeasible)
            Prove(_toBeat);
        else if (response.Status == CpSolverStatus.Optimal)
            Prove(response.ObjectiveValue);
    }

    // The model knows only the plans that beat the best one, so its bound says nothing beyond that.
    private void Prove(double bound) => _incumbent.Prove((long)Math.Round(Math.Clamp(bound, 0, _toBeat)));

    // A node has one mode, which sets its length.
    private void AddNode(int node, ModeChoice[] choices)
    {
        _options[node] = Array.ConvertAll(choices, choice => (choice.Mode, _model.NewBoolVar("")));
        _model.AddExactlyOne(_options[node].Select(option => option.Chosen));
        _starts[node] = _model.NewIntVar(choices.Min(choice => choice.Head), _toBeat - 1, "");
        _ends[node] = _model.NewIntVar(0, _toBeat - 1 - choices.Min(choice => choice.Tail), "");
        _model.Add(_ends[node] == _starts[node] + OfChosenMode(node, mode => mode.Run));
        _model.Add(_starts[node] >= Sum(node, mode => mode.Setup));
        if (_shop.Successors[node].Length == 0)
            _model.Add(_makespan >= _ends[node]);
    }

    // A node starts after each predecessor's end, less the overlap that both of them allow.
    private void AddHandOvers()
    {
        var firstPieces = new LinearExpr[_shop.Nodes];
        foreach (var node in _shop.Order)
        {
            var overlaps = _options[node].Any(option => option.Mode.Overlap > 0);
            var onePiece = overlaps ? OfChosenMode(node, mode => mode.Run - mode.Overlap) : null;
            firstPieces[node] = onePiece is null ? _ends[node] : _starts[node] + onePiece;
            foreach (var predecessor in _shop.Predecessors[node])
            {
                _model.Add(_starts[node] >= firstPieces[predecessor]);
                _model.Add((onePiece is null ? _starts[node] : _ends[node] - onePiece) >= _ends[predecessor]);
            }
        }
    }

    // A robot does one thing at a time. The sum of its work says the same less exactly, for the linear relaxation.
    private void AddRobots()
    {
        var work = TaskOptions().GroupBy(option => option.Mode.Robot);
        foreach (var robot in work)
        {
            _model.AddNoOverlap(
                robot
                    .Select(option =>
                        _model.NewOptionalFixedSizeIntervalVar(
                            _starts[option.Task] - option.Mode.Setup,
                            option.Mode.Busy,
                            option.Chosen,
                            ""
                        )
                    )
                    .ToList()
            );
            var load = LinearExpr.WeightedSum(
                robot.Select(option => option.Chosen),
                robot.Select(option => option.Mode.Busy)
            );
            _model.Add(load <= _makespan);
        }
    }

    // Times alone would let a task that takes none slip in between a set-up and pieces that take none.
    private void OrderInstantTasks()
    {
        var instants = TaskOptions().Where(option => option.Mode.Run == 0).ToLookup(option => option.Mode.Setup > 0);
        var pairs = instants[true]
            .Join(
                instants[false],
                option => option.Mode.Robot,
                option => option.Mode.Robot,
                (setUp, instant) => (setUp, instant)
            )
            .Take(MostInstantPairs)
            .ToList();
        if (pairs.Count == 0)
            return;

        _turns = Array.ConvertAll(_starts, _ => _model.NewIntVar(0, _shop.Nodes, ""));
        for (var node = 0; node < _shop.Nodes; node++)
            foreach (var predecessor in _shop.Predecessors[node])
                _model.Add(_turns[predecessor] < _turns[node]);
        foreach (var (setUp, instant) in pairs)
        {
            var comesFirst = _model.NewBoolVar("");
            _model.Add(_starts[instant.Task] < _starts[setUp.Task]).OnlyEnforceIf(comesFirst);
            _model
                .Add(_turns[setUp.Task] < _turns[instant.Task])
                .OnlyEnforceIf([comesFirst.Not(), setUp.Chosen, instant.Chosen]);
        }
    }

    private IEnumerable<(int Task, Mode Mode, BoolVar Chosen)> TaskOptions() =>
        _options
            .Take(_shop.Tasks)
            .SelectMany((options, task) => options.Select(option => (task, option.Mode, option.Chosen)));

    private LinearExpr Sum(int node, Func<Mode, long> value) =>
        LinearExpr.WeightedSum(
            _options[node].Select(option => option.Chosen),
            _options[node].Select(option => value(option.Mode))
        );

    private IntVar OfChosenMode(int node, Func<Mode, long> value)
    {
        var values = Array.ConvertAll(_options[node], option => value(option.Mode));
        var variable = _model.NewIntVarFromDomain(Google.OrTools.Util.Domain.FromValues(values), "");
        foreach (var (mode, chosen) in _options[node])
            _model.Add(variable == value(mode)).OnlyEnforceIf(chosen);
        _model.Add(variable == Sum(node, value));
        return variable;
    }

    private Plan PlanOf(CpSolverSolutionCallback solution) =>
        Plan.InTurn(
            _shop,
            Array.ConvertAll(_options, options => options.First(option => solution.BooleanValue(option.Chosen)).Mode),
            task =>
                (
                    solution.Value(_starts[task]),
                    solution.Value(_ends[task]),
                    _turns is null ? 0 : solution.Value(_turns[task])
                )
        );
}
