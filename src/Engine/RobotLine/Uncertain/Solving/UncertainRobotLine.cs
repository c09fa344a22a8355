using EventSourcedLines.Engine.RobotLine.Uncertain.Genetic;
using EventSourcedLines.Engine.Solving;
using EventSourcedLines.Engine.Validation;

namespace EventSourcedLines.Engine.RobotLine.Uncertain.Solving;

/// <summary>Solves a robot line whose times are uncertain, or that asks for the genetic method.</summary>
internal static class UncertainRobotLine
{
    public static bool Covers(Design design, SolveOptions options) =>
        options.Method == GeneticAlgorithm.Name || design.HasUncertainTimes();

    public static IEnumerable<Fault> ValidateRun(Design design, SolveOptions options) =>
        [
            .. options.Method == GeneticAlgorithm.Name ? GeneticAlgorithm.ValidateRun(design, options) : [],
            .. design.HasUncertainTimes() ? LawFaults(new TaskLaws(design)) : [],
        ];

    public static void Solve(Search search)
    {
        if (search.Options.Method == GeneticAlgorithm.Name)
            new GeneticAlgorithm(search).Solve();
        else if (search.Design.RiskLimit() is null)
            SolveAtMeans(search);
        else
            new RiskSolver(search).Solve();
    }

    // The means of distributions are known only now, and may be longer than any time that the design states.
    private static IEnumerable<Fault> LawFaults(TaskLaws laws) =>
        [
            .. DistributionValidator.ValidateRun(laws, laws.Design.RiskLimit()),
            .. laws.Design.RiskLimit() is null && laws.Design.RobotSettings().AveragesVariants()
                ? RobotLineValidator.MeanFaults(FixedTimeDesigns.AtMeans(laws))
                : [],
        ];

    // Risk is only reported here. It takes far longer to judge than a load, so not every layout on the way is passed
    // on.
    private static void SolveAtMeans(Search search)
    {
        var means = FixedTimeDesigns.AtMeans(new TaskLaws(search.Design));
        Layout? passedOn = null;
        var nextAt = 0.0;
        var inner = search.Inner(means, search.Options, result =>
        {
            if (search.ElapsedSeconds >= nextAt)
                PassOn(result);
        });
        if (search.Options.StartingLayout is { } start)
            inner.OfferIfValid(start);
        LineModels.Of(means).Solve(inner);

        var last = inner.Result();
        PassOn(last);
        if (last.Quality == Quality.Infeasible)
            search.ProveInfeasible(last.Explanation);

        void PassOn(SolveResult result)
        {
            var startedAt = search.ElapsedSeconds;
            if (result.Layout is { } layout && !ReferenceEquals(layout, passedOn))
                search.Offer(passedOn = layout);
            if (result.HasBound)
                search.ProveBound(result.Bound);
            nextAt = search.ElapsedSeconds + 10 * (search.ElapsedSeconds - startedAt);
        }
    }
}
