using EventSourcedLines.Engine.Solving;

namespace EventSourcedLines.Engine.Studies;

/// <summary>One point of a weight grid.</summary>
/// <param name="Steps">Each goal's weight, in steps.</param>
/// <param name="Best">The known layouts that have the least value here.</param>
internal sealed record Weighting(int[] Steps, double[] Weights, double Value, List<TradeOff> Best)
{
    /// <summary>The part that solved it, if one did.</summary>
    public SolvedPart? Part { get; set; }

    public bool IsProved { get; set; }

    public int DistanceTo(Weighting other) =>
        Steps.Zip(other.Steps, (own, theirs) => (own - theirs) * (own - theirs)).Sum();
}

/// <summary>
/// What the parts so far show about each weighting. The optimum is concave in the weights, so a layout that is optimal
/// for two weightings is optimal for all between them, and those need no solve.
/// </summary>
internal sealed class WeightMap
{
    private readonly Objective[] _goals;
    private readonly Dictionary<long, Weighting> _bySteps;
    private readonly int _steps;

    /// <param name="solved">First one part for each goal, then the weighted ones.</param>
    public WeightMap(Objective[] goals, int steps, IReadOnlyList<SolvedPart> solved, List<TradeOff> found)
    {
        (_goals, _steps) = (goals, steps);
        var singles = found.Where(layout => layout.Part.Number <= goals.Length).ToList();
        Normalisers =
        [
            .. goals.Select((goal, at) => singles.Select(one => one.Values[at]).MinBy(value => goal.Sign() * value)),
        ];

        // Among layouts that tie where some weight is zero, the first is then one that no other beats.
        var layouts = found
            .DistinctBy(layout => string.Join(' ', layout.Values))
            .OrderBy(layout => ValueOf(layout, Array.ConvertAll(goals, _ => 1.0)))
            .ToList();
        Weightings = [.. Splits(steps, goals.Length).Select(split => Weigh(split, layouts))];
        _bySteps = Weightings.ToDictionary(weighting => Key(weighting.Steps));
        foreach (var part in solved)
        {
            var options = part.Part.Options;
            var weights = goals.Select(goal => options.Objective == goal ? 1 : options.Weights?.Of(goal) ?? 0);
            var weighting = _bySteps[Key([.. weights.Select(weight => (int)Math.Round(weight * steps))])];
            (weighting.Part, weighting.IsProved) = (part, part.Result.Quality == Quality.Optimal);
        }

        while (Weightings.FindAll(weighting => !weighting.IsProved && LiesBetweenEquals(weighting)) is [_, ..] implied)
            implied.ForEach(weighting => weighting.IsProved = true);
    }

    public double[] Normalisers { get; }

    /// <summary>From all weight on the first goal to all on the last.</summary>
    public List<Weighting> Weightings { get; }

    private static IEnumerable<int[]> Splits(int steps, int goals) =>
        goals == 1
            ?
            [
                [steps],
            ]
            : Enumerable
                .Range(0, steps + 1)
                .SelectMany(rest => Splits(rest, goals - 1), (rest, split) => (int[])[steps - rest, .. split]);

    private long Key(int[] steps) => steps.Aggregate(0L, (key, step) => key * (_steps + 1) + step);

    private double ValueOf(TradeOff layout, double[] weights) =>
        _goals
            .Select((goal, at) => goal.Sign() * weights[at] * layout.Values[at] / WeightedGoal.Divisor(Normalisers[at]))
            .Sum();

    private Weighting Weigh(int[] steps, List<TradeOff> layouts)
    {
        var weights = Array.ConvertAll(steps, step => (double)step / _steps);
        var least = layouts.Min(layout => ValueOf(layout, weights));
        return new(
            steps,
            weights,
            least,
            layouts.FindAll(layout => ValueOf(layout, weights) <= least + Goals.Rounding(least))
        );
    }

    private bool LiesBetweenEquals(Weighting weighting)
    {
        for (var one = 0; one < _goals.Length; one++)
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
