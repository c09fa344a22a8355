using EventSourcedLines.Engine.CellLine.Bounding;
using EventSourcedLines.Engine.CellLine.Compiled;
using EventSourcedLines.Engine.CellLine.Paper;
using EventSourcedLines.Engine.Solving;

namespace EventSourcedLines.Engine.CellLine.Solving;

/// <summary>
/// Takes a solve through its stages: the normalisers if the objective is weighted, the objective, then the ties.
/// </summary>
internal sealed class CellLineSolver
{
    // A tie is not worth a whole time limit. This is two or three seconds.
    private const long TieBreakEffort = 60_000_000;

    private readonly Search _search;
    private readonly CellProblem _problem;
    private readonly Archive _archive;
    private readonly Normalisers? _normalisers;
    private Aim _aim;
    private IObjectiveSearch? _main;
    private Effort? _mainEffort;
    private Draft? _offered;

    public CellLineSolver(Search search)
    {
        _search = search;
        _problem = new CellProblem(search.Design);
        _archive = new Archive(search, _problem, PublishBest);
        _aim = Aim.Of(search.Options.Objective, _problem, search.Options.Limits);
        if (_aim.Objective == Objective.Weighted)
            _normalisers = new Normalisers(search, _aim, _archive, NewSearch);
    }

    private IObjectiveSearch Main => _main ??= NewSearch(_aim);

    private bool IsProved => Main.IsProved && _normalisers?.Unproved.Any() != true;

    public void Solve()
    {
        if (CellObstacles.Find(new TaskNeeds(_problem, 0)).ToList() is [_, ..] obstacles)
        {
            _search.ProveInfeasible(Explanations.Of(obstacles));
            return;
        }
        if (_search.Result() is { Layout: { } layout, Evaluation: var evaluation })
            _archive.Add(Draft.From(_problem, layout, evaluation)!, _aim.LeastReserve);

        // Later passes spend what the first has left, on the objective or on normalisers that are still unproved.
        for (var isFirst = true; isFirst || !(_search.ShouldStop || IsProved); isFirst = false)
        {
            if ((isFirst || Main.IsProved) && _normalisers?.Improve() == false)
                break;
            Minimise(isFirst ? 0.95 : 1);
            if (Main.IsProved && _offered is null)
                break;
            if (isFirst || IsProved)
                BreakTies();
            PublishBound();
        }

        if (_offered is null && (_main?.IsProved == true || _normalisers?.ProveNoLine == true))
            _search.ProveInfeasible(Explanations.OfLimits(_search, _problem, _aim));
    }

    private IObjectiveSearch NewSearch(Aim aim) =>
        _search.Options.Method == PaperProgram.Method
            ? new PaperSearch(_search, _problem, aim, _archive)
            : new ObjectiveSearch(_search, _problem, aim, _archive);

    private void Minimise(double share)
    {
        PublishBest();
        do Main.Run(_mainEffort = new Effort(_search, share), PublishBound);
        while (_main is null);
        PublishBound();
    }

    private void BreakTies()
    {
        var aim = _aim;
        var ties = _search.Options.TieBreaks.Count > 0 ? _search.Options.TieBreaks : SingleObjectives.All;
        foreach (var objective in ties.Where(objective => objective != _aim.Objective))
        {
            if (_search.ShouldStop || _archive.Best(aim) is not { } best)
                return;
            if (aim.ReserveWorth > 0)
                aim = aim.Limited(Objective.Reserve, best.ValueOf(Objective.Reserve));
            if (aim.Objective != Objective.Reserve)
                aim = aim.Limited(aim.Objective, aim.Watched(best.Totals)[aim.Objective]);
            aim = aim with { Objective = objective };
            new ObjectiveSearch(_search, _problem, aim, _archive).Run(new Effort(_search, 0.5, TieBreakEffort));
        }
    }

    private void PublishBest()
    {
        // A line that beats a normaliser changes the objective, and nothing that was proved for the old one holds.
        if (_normalisers?.Apply() is { } aim && aim != _aim)
        {
            (_aim, _main, _offered) = (aim, null, null);
            _mainEffort?.GiveUp();
        }
        if (_archive.Best(_aim) is { } best && best != _offered)
            _search.Offer((_offered = best).ToLayout(_problem));
    }

    private void PublishBound()
    {
        if (Main.IsProved && _offered is not null)
            _search.ProveOptimal();
        else if (double.IsFinite(Main.Bound))
        {
            var bound = Math.Min(Main.Bound, _offered is null ? double.MaxValue : _aim.ValueOf(_offered));
            _search.ProveBound(Math.Round(_aim.Objective.Sign() * bound, 9) + 0.0);
        }
    }
}
