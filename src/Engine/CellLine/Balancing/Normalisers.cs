using EventSourcedLines.Engine.CellLine.Problem;
using EventSourcedLines.Engine.Solving;

namespace EventSourcedLines.Engine.CellLine.Balancing;

/// <summary>Finds the optimum of each weighted goal that the options do not give.</summary>
internal sealed class Normalisers(Search search, Aim unweighted, Archive archive, Func<Aim, IGoalSearch> newSearch)
{
    private readonly GoalValues _given = search.Options.Normalisers?.Clone() ?? new GoalValues();
    private readonly (Objective Goal, double Weight)[] _weights =
    [
        .. WeightedGoal.Weights(search.Design, search.Options),
    ];
    private readonly Dictionary<Objective, IGoalSearch> _searches = [];
    private (GoalValues Values, int Unproved) _applied = (new GoalValues(), -1);

    public IEnumerable<Objective> Unproved =>
        Missing.Where(goal => _searches.GetValueOrDefault(goal)?.IsProved != true);

    public bool ProveNoLine => _searches.Values.Any(single => single.IsProved) && archive.Best(unweighted) is null;

    private IEnumerable<Objective> Missing =>
        _weights.Select(weight => weight.Goal).Where(goal => _given.Of(goal) is null);

    /// <summary>Spends up to half of what the search has left. Says whether every goal has a normaliser now.</summary>
    public bool Improve()
    {
        do
        {
            var goals = Unproved.ToList();
            for (var at = 0; at < goals.Count && !ProveNoLine; at++)
            {
                if (!_searches.TryGetValue(goals[at], out var single))
                    _searches[goals[at]] = single = newSearch(unweighted with { Goal = goals[at] });
                single.Run(new Effort(search, 1.0 / (2 * goals.Count - at)));
            }
        } while (!AreKnown && !ProveNoLine && !search.ShouldStop);
        return AreKnown;
    }

    /// <summary>Tells the search the best values so far, and returns the weighted aim. Null while there are none.</summary>
    public Aim? Apply()
    {
        if (!AreKnown)
            return null;
        var values = Goals.From(Missing.Select(goal => (goal, BestValue(goal))));
        values.MergeFrom(_given);
        if (!(values, Unproved.Count()).Equals(_applied))
            search.Normalise(values, Unproved);
        _applied = (values, Unproved.Count());

        var aim = unweighted;
        foreach (var (goal, weight) in _weights)
        {
            var factor = weight / WeightedGoal.Divisor(values.Of(goal)!.Value);
            aim =
                goal == Objective.Reserve
                    ? aim with
                    {
                        BlendedReserve = factor / 100,
                    }
                    : aim with
                    {
                        Weights = aim.Weights.With(goal, factor),
                    };
        }
        return aim;
    }

    private bool AreKnown => !Missing.Any() || archive.Best(unweighted) is not null;

    // Fifteen digits undo the rounding in a sum: an area is 68.7, not 68.69999999999999.
    private double BestValue(Objective goal) =>
        (double)(decimal)archive.Best(unweighted with { Goal = goal })!.ValueOf(goal);
}
