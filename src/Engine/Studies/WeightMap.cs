using EventSourcedLines.Engine.Solving;

namespace EventSourcedLines.Engine.Studies;

/// <summary>One point of a weight grid.</summary>
/// <param name="Steps">Each objective's weight, in steps.</param>
/// <param name="Best">The known layouts that have the least value here.</param>
internal sealed record Weighting(int[] Steps, double[] Weights, double Value, List<TradeOff> Best)
{
    /// <summary>The trial that solved it, if one did.</summary>
    public SolvedTrial? Trial { get; set; }

    public bool IsProved { get; set; }

    public int DistanceTo(Weighting other) =>
        Steps.Zip(other.Steps, (own, theirs) => (own - theirs) * (own - theirs)).Sum();
}

/// <summary>
/// What the trials so far show about each weighting. The optimum is concave in the weights, so a layout that is optimal
/// for two weightings is optimal for all between them, and those need no solve.
/// </summary>
internal sealed class WeightMap
{
    private readonly Objective[] _objectives;
    private readonly Dictionary<long, Weighting> _bySteps;
    private readonly int _steps;

    /// <param name="solved">First one trial for each objective, then the weighted ones.</param>
    public WeightMap(Objective[] objectives, int steps, IReadOnlyList<SolvedTrial> solved, List<TradeOff> found)
    {
        (_objectives, _steps) = (objectives, steps);
        var singles = found.Where(layout => layout.Trial.Number <= objectives.Length).ToList();
        Normalisers =
        [
            .. objectives.Select(
                (objective, at) => singles.Select(one => one.Values[at]).MinBy(value => objective.Sign() * value)
            ),
        ];

        // Among layouts that tie where some weight is zero, the first is then one that no other beats.
        var layouts = found
            .DistinctBy(layout => string.Join(' ', layout.Values))
            .OrderBy(layout => ValueOf(layout, Array.ConvertAll(objectives, _ => 1.0)))
            .ToList();
        Weightings = [.. Splits(steps, objectives.Length).Select(split => Weigh(split, layouts))];
        _bySteps = Weightings.ToDictionary(weighting => Key(weighting.Steps));
        foreach (var trial in solved)
        {
            var options = trial.Trial.Options;
            var weights = objectives.Select(objective =>
                options.Objective == objective ? 1 : options.Weights?.Of(objective) ?? 0
            );
            var weighting = _bySteps[Key([.. weights.Select(weight => (int)Math.Round(weight * steps))])];
            (weighting.Trial, weighting.IsProved) = (trial, trial.Result.Quality == Quality.Optimal);
        }

        while (Weightings.FindAll(weighting => !weighting.IsProved && LiesBetweenEquals(weighting)) is [_, ..] implied)
            implied.ForEach(weighting => weighting.IsProved = true);
    }

    public double[] Normalisers { get; }

    /// <summary>From all weight on the first objective to all on the last.</summary>
    public List<Weighting> Weightings { get; }

    private static IEnumerable<int[]> Splits(int steps, int objectives) =>
        objectives == 1
            ?
            [
                [steps],
            ]
            : Enumerable
                .Range(0, steps + 1)
                .SelectMany(rest => Splits(rest, objectives - 1), (rest, split) => (int[])[steps - rest, .. split]);

    private long Key(int[] steps) => steps.Aggregate(0L, (key, step) => key * (_steps + 1) + step);

    private double ValueOf(TradeOff layout, double[] weights) =>
        _objectives
            .Select(
                (objective, at) =>
                    objective.Sign() * weights[at] * layout.Values[at] / WeightedObjective.Divisor(Normalisers[at])
            )
            .Sum();

    private Weighting Weigh(int[] steps, List<TradeOff> layouts)
    {
        var weights = Array.ConvertAll(steps, step => (double)step / _steps);
        var least = layouts.Min(layout => ValueOf(layout, weights));
        return new(
            steps,
            weights,
            least,
            layouts.FindAll(layout => ValueOf(layout, weights) <= least + SingleObjectives.Rounding(least))
        );
    }

    private bool LiesBetweenEquals(Weighting weighting)
    {
        for (var one = 0; one < _objectives.Length; one++)
        for (var other = 0; other < one; other++)
            if (NextProved(weighting, one, other) is { } left && NextProved(weighting, other, one) is { } right)
                if (left.Best.Intersect(right.Best).Any())
                    return true;
        return false;
    }

    private Weighting? NextProved(Weighting start, int rising, int falling)
    {
        for (var steps = start.Steps.ToArray(); steps[falling] > 0; )
        {
            (steps[rising], steps[falling]) = (steps[rising] + 1, steps[falling] - 1);
            if (_bySteps[Key(steps)] is { IsProved: true } proved)
                return proved;
        }
        return null;
    }
}
