namespace EventSourcedLines.Engine.Solving;

/// <summary>The sum of several objectives, each weighted and divided by its own optimum.</summary>
public static class WeightedObjective
{
    /// <summary>
    /// The objectives that count, with their weights: the options', else the design's, else the usual ones.
    /// </summary>
    public static IEnumerable<(Objective Objective, double Weight)> Weights(Design design, SolveOptions options) => (
            options.Weights
            ?? design.CellLine?.Weights
            ?? new ObjectiveValues
            {
                Cost = 0.6,
                Area = 0.15,
                Deviation = 0.1,
                Reserve = 0.15,
            }
        ).Entries().Where(weight => weight.Value > 0);

    public static double Divisor(double normaliser) => normaliser > 0 ? normaliser : 1;

    /// <summary>
    /// An objective for which the options hold no normaliser yet is divided by the layout's own value.
    /// </summary>
    public static IEnumerable<ObjectiveTerm> Terms(
        Design design,
        SolveOptions options,
        Evaluation evaluation,
        params Objective[] unproved
    ) =>
        from weight in Weights(design, options)
        let value = evaluation.ValueOf(weight.Objective)
        let known = options.Normalisers?.Of(weight.Objective)
        let normaliser = known ?? value
        select new ObjectiveTerm
        {
            Objective = weight.Objective,
            Weight = weight.Weight,
            Normaliser = normaliser,
            Proved = known is not null && !unproved.Contains(weight.Objective),
            Value = value,
            Distance =
                100 * (weight.Objective.IsMaximised() ? normaliser - value : value - normaliser) / Divisor(normaliser),
        };

    public static double ValueOf(Design design, SolveOptions options, Evaluation evaluation) =>
        Terms(design, options, evaluation)
            .Sum(term => term.Objective.Sign() * term.Weight * term.Value / Divisor(term.Normaliser));

    /// <summary>
    /// The options with the normalisers that their run found, so that layouts are valued as the run did.
    /// </summary>
    public static SolveOptions AsSolved(SolveOptions options, SolveResult result)
    {
        if (result.Terms.Count == 0)
            return options;
        var solved = options.Clone();
        solved.Normalisers = SingleObjectives.From(result.Terms.Select(term => (term.Objective, term.Normaliser)));
        solved.Normalisers.MergeFrom(options.Normalisers);
        return solved;
    }
}
