using EventSourcedLines.Engine.Solving;
using EventSourcedLines.Engine.Validation;

namespace EventSourcedLines.Engine.Studies;

/// <summary>A trial's layout, with its value of each of the study's objectives.</summary>
internal sealed record TradeOff(SolvedTrial Trial, double[] Values);

/// <summary>What the studies over several objectives share.</summary>
internal sealed class TradeOffs(Design design, SolveOptions options, IList<Objective> asked)
{
    public Objective[] Chosen { get; } =
        asked.Count > 0 ? [.. asked] : [Objective.Cost, Objective.Area, Objective.Deviation];

    public IEnumerable<string> Names => Chosen.Select(objective => Wording.Name(objective));

    /// <param name="field">The study's own, such as "options.study.front".</param>
    public IEnumerable<Fault> Validate(string field)
    {
        var model = LineModels.Of(design);
        if (!model.Objectives.Contains(Objective.Weighted))
            return [new Fault(field, $"The {model.Name} model has no objectives to trade against each other.")];
        if (Chosen.Length < 2)
            return [new Fault($"{field}.objectives", "A trade-off needs at least two objectives.")];
        if (options.Weights is not null || options.Normalisers is not null)
            return [new Fault(field, "This study takes no weights and no normalisers from the options.")];
        return [.. ObjectiveOptionFaults.InList($"{field}.objectives", Chosen), .. model.ValidateRun(design, options)];
    }

    /// <summary>
    /// The study's own objectives break ties first, so that no other layout beats the trial's in them.
    /// </summary>
    public StudyTrial TrialFor(Objective objective)
    {
        var trial = new StudyTrial { Options = options.Clone() };
        trial.Options.Objective = objective;
        trial.Options.TieBreaks.Clear();
        trial.Options.TieBreaks.Add(
            Chosen.Union(options.TieBreaks.Count > 0 ? options.TieBreaks : SingleObjectives.All)
        );
        return trial;
    }

    public List<TradeOff> FoundBy(IEnumerable<SolvedTrial> solved) =>
        [
            .. from trial in solved
            where trial.Result.Layout is not null
            let evaluation = trial.Result.Evaluation ?? LineModels.Evaluate(design, trial.Result.Layout)
            select new TradeOff(trial, Array.ConvertAll(Chosen, evaluation.ValueOf)),
        ];

    /// <summary>Why a study has no point: the first trial's reason.</summary>
    public static IEnumerable<string> Reasons(IEnumerable<SolvedTrial> solved) =>
        solved.Select(trial => trial.Result.Explanation).Where(reason => reason.Length > 0).Take(1);
}
