using EventSourcedLines.Engine.CellLine.Compiled;
using EventSourcedLines.Engine.Solving;

namespace EventSourcedLines.Engine.CellLine.Solving;

/// <summary>Finds the optimum of each weighted objective that the options do not give.</summary>
internal sealed class Normalisers(Search search, Aim unweighted, Archive archive, Func<Aim, IObjectiveSearch> newSearch)
{
    private readonly ObjectiveValues _given = search.Options.Normalisers?.Clone() ?? new ObjectiveValues();
    private readonly (Objective Objective, double Weight)[] _weights =
    [
        .. WeightedObjective.Weights(search.Design, search.Options),
    ];
    private readonly Dictionary<Objective, IObjectiveSearch> _searches = [];
    private (ObjectiveValues Values, int Unproved) _applied = (new ObjectiveValues(), -1);

    public IEnumerable<Objective> Unproved =>
        Missing.Where(objective => _searches.GetValueOrDefault(objective)?.IsProved != true);

    public bool ProveNoLine => _searches.Values.Any(single => single.IsProved) && archive.Best(unweighted) is null;

    private IEnumerable<Objective> Missing =>
        _weights.Select(weight => weight.Objective).Where(objective => _given.Of(objective) is null);

    /// <summary>
    /// Spends up to half of what the search has left. Says whether every objective has a normaliser now.
    /// </summary>
    public bool Improve()
    {
        do
        {
            var objectives = Unproved.ToList();
            for (var at = 0; at < objectives.Count && !ProveNoLine; at++)
            {
                if (!_searches.TryGetValue(objectives[at], out var single))
                    _searches[objectives[at]] = single = newSearch(unweighted with { Objective = objectives[at] });
                single.Run(new Effort(search, 1.0 / (2 * objectives.Count - at)));
            }
        } while (!AreKnown && !ProveNoLine && !search.ShouldStop);
        return AreKnown;
    }

    /// <summary>
    /// Tells the search the best values so far, and returns the weighted aim. Null while there are none.
    /// </summary>
    public Aim? Apply()
    {
        if (!AreKnown)
            return null;
        var values = SingleObjectives.From(Missing.Select(objective => (objective, BestValue(objective))));
        values.MergeFrom(_given);
        if (!(values, Unproved.Count()).Equals(_applied))
            search.Normalise(values, Unproved);
        _applied = (values, Unproved.Count());

        var aim = unweighted;
        foreach (var (objective, weight) in _weights)
        {
            var factor = weight / WeightedObjective.Divisor(values.Of(objective)!.Value);
            aim =
                objective == Objective.Reserve
                    ? aim with
                    {
                        BlendedReserve = factor / 100,
                    }
                    : aim with
                    {
                        Weights = aim.Weights.With(objective, factor),
                    };
        }
        return aim;
    }

    private bool AreKnown => !Missing.Any() || archive.Best(unweighted) is not null;

    // Fifteen digits undo the rounding in a sum: an area is 68.7, not 68.69999999999999.
    private double BestValue(Objective objective) =>
        (double)(decimal)archive.Best(unweighted with { Objective = objective })!.ValueOf(objective);
}
