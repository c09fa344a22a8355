using EventSourcedLines.Engine.Solving;
using EventSourcedLines.Engine.Validation;

namespace EventSourcedLines.Engine.Studies;

/// <summary>
/// Solves each goal alone, which gives the normalisers and the grid's corners, and then the weightings that those
/// results leave open, the most remote first.
/// </summary>
internal sealed class WeightGridPlan(Design design, SolveOptions options, WeightGrid grid) : IStudyPlan
{
    private const int UsualSteps = 10;
    private const int MostPoints = 1001;
    private const int Wave = 6;
    private const string Field = "options.study.weight_grid";

    private readonly TradeOffs _goals = new(design, options, grid.Goals);
    private readonly int _steps = grid.Steps == 0 ? UsualSteps : grid.Steps;

    public IEnumerable<Fault> Validate()
    {
        if (_goals.Validate(Field).ToList() is [_, ..] faults)
            return faults;
        if (_steps < 0)
            return [new Fault($"{Field}.steps", $"The number of steps is {_steps}; it cannot be negative.")];
        var count = Enumerable
            .Range(1, _goals.Chosen.Length - 1)
            .Aggregate(1.0, (ways, k) => ways * (1.0 * _steps + k) / k);
        return count > MostPoints
            ? [new Fault($"{Field}.steps", $"The grid has {Wording.Number(count)} points; the limit is {MostPoints}.")]
            : [];
    }

    public IReadOnlyList<StudyPart> NextParts(IReadOnlyList<SolvedPart> solved)
    {
        if (solved.Count == 0)
            return Array.ConvertAll(_goals.Chosen, _goals.PartFor);
        if (MapOf(solved) is not { } map)
            return [];

        var known = map.Weightings.Where(weighting => weighting.Part is not null).ToList();
        var open = map.Weightings.Where(weighting => weighting is { Part: null, IsProved: false }).ToList();
        var wave = new List<StudyPart>();
        while (wave.Count < Wave && open.MaxBy(weighting => known.Min(weighting.DistanceTo)) is { } remote)
        {
            var part = _goals.PartFor(Objective.Weighted);
            part.Options.Weights = Goals.From(_goals.Chosen.Zip(remote.Weights));
            part.Options.Normalisers = Goals.From(_goals.Chosen.Zip(map.Normalisers));
            part.Options.StartingLayout = remote.Best[0].Part.Result.Layout;
            wave.Add(part);
            known.Add(remote);
            open.Remove(remote);
        }
        return wave;
    }

    public StudyResult Summarise(IReadOnlyList<SolvedPart> solved)
    {
        var result = new StudyResult { Axes = { _goals.Names, _goals.Names.Select(name => $"{name}_weight") } };
        if (MapOf(solved) is not { } map)
        {
            result.Proved = solved.Any(part => part.Result.Quality == Quality.Infeasible);
            result.Notes.Add(TradeOffs.Reasons(solved));
            return result;
        }

        var areNormalisersProved =
            solved.Take(_goals.Chosen.Length).Count(part => part.Result.Quality == Quality.Optimal)
            == _goals.Chosen.Length;
        result.Points.Add(map.Weightings.Select(weighting => PointAt(weighting, areNormalisersProved)));
        var open = result.Points.Count(point => point.Quality != Quality.Optimal);
        result.Proved = open == 0;

        var optima = _goals.Chosen.Zip(map.Normalisers, Verdicts.Value);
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
        var point = StudyPlans.PointOf(best.Part, [.. best.Values, .. weighting.Weights]);
        point.Objective = weighting.Value;
        point.Quality = weighting.IsProved && areNormalisersProved ? Quality.Optimal : Quality.Feasible;
        point.ClearBound();
        if (weighting.IsProved)
            point.Bound = weighting.Value;
        else if (weighting.Part is { Part.Options.Objective: Objective.Weighted, Result.HasBound: true } own)
            point.Bound = own.Result.Bound;
        return point;
    }

    /// <summary>Null while the single goals have found no layout.</summary>
    private WeightMap? MapOf(IReadOnlyList<SolvedPart> solved) =>
        _goals.FoundBy(solved) is [var first, ..] found && first.Part.Number <= _goals.Chosen.Length
            ? new WeightMap(_goals.Chosen, _steps, solved, found)
            : null;
}
