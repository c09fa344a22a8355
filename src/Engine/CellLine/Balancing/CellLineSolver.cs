using EventSourcedLines.Engine.CellLine.Bounding;
using EventSourcedLines.Engine.CellLine.Paper;
using EventSourcedLines.Engine.CellLine.Problem;
using EventSourcedLines.Engine.Solving;

namespace EventSourcedLines.Engine.CellLine.Balancing;

/// <summary>Takes a solve through its stages: the normalisers if the goal is weighted, the goal, then the ties.</summary>
internal sealed class CellLineSolver
{
    // A tie is not worth a whole time limit. This is a few seconds.
    private const long TieBreakEffort = 60_000_000;

    private readonly Search _search;
    private readonly CellProblem _problem;
    private readonly Archive _archive;
    private readonly Normalisers? _normalisers;
    private Aim _aim;
    private IGoalSearch? _main;
    private Draft? _offered;
    private bool _isNormalising;

    public CellLineSolver(Search search)
    {
        _search = search;
        _problem = new CellProblem(search.Design);
        _archive = new Archive(search, _problem, Publish);
        _aim = Aim.Of(search.Options.Objective, _problem, search.Options.Limits);
        if (_aim.Goal == Objective.Weighted)
            _normalisers = new Normalisers(search, _aim, _archive, NewSearch);
    }

    public void Solve()
    {
        if (Obstacles.Find(new TaskNeeds(_problem, 0)).ToList() is [_, ..] obstacles)
        {
            _search.ProveInfeasible(Explanations.Of(obstacles));
            return;
        }

        _isNormalising = true;
        if (_search.Result() is { Layout: { } layout, Evaluation: var evaluation })
            _archive.Add(Draft.From(_problem, layout, evaluation)!, _aim.LeastReserve);

        // A second pass spends what the first has left, on the goal or on normalisers that are still unproved.
        for (var isFirst = true; isFirst || !(_search.ShouldStop || IsProved); isFirst = false)
        {
            if (_normalisers?.Improve() == false)
                break;
            Normalise();
            _isNormalising = false;
            _main ??= NewSearch(_aim);
            _main.Run(new Effort(_search, isFirst ? 0.95 : 1), PublishBound);
            PublishBound();
            if (_main.IsProved && _archive.Best(_aim) is null)
                break;
            if (isFirst || IsProved)
                BreakTies();
            _isNormalising = true;
        }

        if (_archive.Best(_aim) is null && (_main?.IsProved == true || _normalisers?.ProveNoLine == true))
            _search.ProveInfeasible(Explanations.OfLimits(_search, _problem, _aim));
    }

    private bool IsProved => _main?.IsProved == true && _normalisers?.Unproved.Any() != true;

    private IGoalSearch NewSearch(Aim aim) =>
        _search.Options.Method == PaperProgram.Method
            ? new PaperSearch(_search, _problem, aim, _archive)
            : new GoalSearch(_search, _problem, aim, _archive);

    private void BreakTies()
    {
        var aim = _aim;
        var ties = _search.Options.TieBreaks.Count > 0 ? _search.Options.TieBreaks : Goals.All;
        foreach (var goal in ties.Where(goal => goal != _aim.Goal))
        {
            if (_search.ShouldStop || _archive.Best(aim) is not { } best)
                return;
            if (aim.ReserveWorth > 0)
                aim = aim.Limited(Objective.Reserve, best.ValueOf(Objective.Reserve));
            if (aim.Goal != Objective.Reserve)
                aim = aim.Limited(aim.Goal, aim.Watched(best.Totals)[aim.Goal]);
            aim = aim with { Goal = goal };
            new GoalSearch(_search, _problem, aim, _archive).Run(new Effort(_search, 0.5, TieBreakEffort));
        }
    }

    // Other normalisers make another goal, for which nothing that the old search has proved holds.
    private void Normalise()
    {
        if (_normalisers?.Apply() is { } aim && aim != _aim)
            (_aim, _main, _offered) = (aim, null, null);
        Offer();
    }

    private void Publish()
    {
        if (_isNormalising)
            Normalise();
        else
            Offer();
    }

    private void Offer()
    {
        if (_archive.Best(_aim) is { } best && best != _offered)
            _search.Offer((_offered = best).ToLayout(_problem));
    }

    private void PublishBound()
    {
        if (_main!.IsProved && _offered is not null)
            _search.ProveOptimal();
        else if (double.IsFinite(_main.Bound))
        {
            var bound = Math.Min(_main.Bound, _offered is null ? double.MaxValue : _aim.ValueOf(_offered));
            _search.ProveBound(Math.Round(_aim.Goal.Sign() * bound, 9) + 0.0);
        }
    }
}
