using EventSourcedLines.Engine.Solving;
using EventSourcedLines.Engine.Validation;

namespace EventSourcedLines.Engine.Studies;

/// <summary>
/// Solves each objective alone, which gives the normalisers and the grid's corners, and then the weightings that those
/// results leave open, the most remote first.
/// </summary>
internal sealed class WeightGridPlan(Design design, SolveOptions options, WeightGrid grid) : IStudyPlan
{
    private const int UsualSteps = 10;
    private const int MostPoints = 1001;
    private const int Wave = 6;
    private const string Field = "options.study.weight_grid";

    private readonly TradeOffs _objectives = new(design, options, grid.Objectives);
    private readonly int _steps = grid.Steps == 0 ? UsualSteps : grid.Steps;

    public IEnumerable<Fault> Validate()
    {
        if (_objectives.Validate(Field).ToList() is [_, ..] faults)
            return faults;
        if (_steps < 0)
            return [new Fault($"{Field}.steps", $"The number of steps is {_steps}; it cannot be negative.")];
        var count = Enumerable
            .Range(1, _objectives.Chosen.Length - 1)
            .Aggregate(1.0, (ways, k) => ways * (1.0 * _steps + k) / k);
        return count > MostPoints
            ? [new Fault($"{Field}.steps", $"The grid has {Wording.Number(count)} points; the limit is {MostPoints}.")]
            : [];
    }

    public IReadOnlyList<StudyTrial> NextTrials(IReadOnlyList<SolvedTrial> solved)
    {
        if (solved.Count == 0)
            return Array.ConvertAll(_objectives.Chosen, _objectives.TrialFor);
        if (MapOf(solved) is not { } map)
            return [];

        var known = map.Weightings.Where(weighting => weighting.Trial is not null).ToList();
        var open = map.Weightings.Where(weighting => weighting is { Trial: null, IsProved: false }).ToList();
        var wave = new List<StudyTrial>();
        while (wave.Count < Wave && open.MaxBy(weighting => known.Min(weighting.DistanceTo)) is { } remote)
        {
            var trial = _objectives.TrialFor(Objective.Weighted);
            trial.Options.Weights = SingleObjectives.From(_objectives.Chosen.Zip(remote.Weights));
            trial.Options.Normalisers = SingleObjectives.From(_objectives.Chosen.Zip(map.Normalisers));
            trial.Options.StartingLayout = remote.Best[0].Trial.Result.Layout;
            wave.Add(trial);
            known.Add(remote);
            open.Remove(remote);
        }
        return wave;
    }

    public StudyResult Summarise(IReadOnlyList<SolvedTrial> solved)
    {
        var result = new StudyResult
        {
            Axes = { _objectives.Names, _objectives.Names.Select(name => $"{name}_weight") },
        };
        if (MapOf(solved) is not { } map)
        {
            result.Proved = solved.Any(trial => trial.Result.Quality == Quality.Infeasible);
            result.Notes.Add(TradeOffs.Reasons(solved));
            return result;
        }

        var areNormalisersProved =
            solved.Take(_objectives.Chosen.Length).Count(trial => trial.Result.Quality == Quality.Optimal)
            == _objectives.Chosen.Length;
        result.Points.Add(map.Weightings.Select(weighting => PointAt(weighting, areNormalisersProved)));
        var open = result.Points.Count(point => point.Quality != Quality.Optimal);
        result.Proved = open == 0;

        var optima = _objectives.Chosen.Zip(map.Normalisers, Verdicts.Value);
        var different = map.Weightings.Select(weighting => weighting.Best[0]).Distinct().Count();
        result.Notes.Add(
            $"The normalisers are {Wording.List(optima)}{(areNormalisersProved ? "" : ", and not all are proved")}."
        );
        result.Notes.Add(
            $"{result.Points.Count} weightings took {Wording.Count(solved.Count, "solve")} and give {Wording.Count(different, "layout")}."
        );
        if (open > 0)
            result.Notes.Add(
                $"Not proved: {open} of {result.Points.Count} points. Each has the best layout that any solve found."
            );
        return result;
    }

    private static StudyPoint PointAt(Weighting weighting, bool areNormalisersProved)
    {
        var best = weighting.Best[0];
        var point = StudyPlans.PointOf(best.Trial, [.. best.Values, .. weighting.Weights]);
        point.Objective = weighting.Value;
        point.Quality = weighting.IsProved && areNormalisersProved ? Quality.Optimal : Quality.Feasible;
        point.ClearBound();
        if (weighting.IsProved)
            point.Bound = weighting.Value;
        else if (weighting.Trial is { Trial.Options.Objective: Objective.Weighted, Result.HasBound: true } own)
            point.Bound = own.Result.Bound;
        return point;
    }

    /// <summary>Null while the single objectives have found no layout.</summary>
    private WeightMap? MapOf(IReadOnlyList<SolvedTrial> solved) =>
        _objectives.FoundBy(solved) is [var first, ..] found && first.Trial.Number <= _objectives.Chosen.Length
            ? new WeightMap(_objectives.Chosen, _steps, solved, found)
            : null;
}
