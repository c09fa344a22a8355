using EventSourcedLines.Engine.Solving;
using EventSourcedLines.Engine.Validation;

namespace EventSourcedLines.Engine.Studies;

/// <summary>A part's layout, with its value of each of the study's goals.</summary>
internal sealed record TradeOff(SolvedPart Part, double[] Values);

/// <summary>What the studies over several goals share.</summary>
internal sealed class TradeOffs(Design design, SolveOptions options, IList<Objective> asked)
{
    public Objective[] Chosen { get; } =
        asked.Count > 0 ? [.. asked] : [Objective.Cost, Objective.Area, Objective.Deviation];

    public IEnumerable<string> Names => Chosen.Select(goal => Wording.Name(goal));

    /// <param name="field">The study's own, such as "options.study.front".</param>
    public IEnumerable<Fault> Validate(string field)
    {
        var model = LineModels.Of(design);
        if (!model.Objectives.Contains(Objective.Weighted))
            return [new Fault(field, $"The {model.Name} model has no goals to trade against each other.")];
        if (Chosen.Length < 2)
            return [new Fault($"{field}.goals", "A trade-off needs at least two goals.")];
        if (options.Weights is not null || options.Normalisers is not null)
            return [new Fault(field, "This study takes no weights and no normalisers from the options.")];
        return [.. GoalOptionFaults.InList($"{field}.goals", Chosen), .. model.ValidateRun(design, options)];
    }

    /// <summary>The study's own goals break ties first, so that no other layout beats the part's in them.</summary>
    public StudyPart PartFor(Objective goal)
    {
        var part = new StudyPart { Options = options.Clone() };
        part.Options.Objective = goal;
        part.Options.TieBreaks.Clear();
        part.Options.TieBreaks.Add(Chosen.Union(options.TieBreaks.Count > 0 ? options.TieBreaks : Goals.All));
        return part;
    }

    public List<TradeOff> FoundBy(IEnumerable<SolvedPart> solved) =>
        [
            .. from part in solved
            where part.Result.Layout is not null
            let evaluation = part.Result.Evaluation ?? LineModels.Evaluate(design, part.Result.Layout)
            select new TradeOff(part, Array.ConvertAll(Chosen, evaluation.ValueOf)),
        ];

    /// <summary>Why a study has no point: the first part's reason.</summary>
    public static IEnumerable<string> Reasons(IEnumerable<SolvedPart> solved) =>
        solved.Select(part => part.Result.Explanation).Where(reason => reason.Length > 0).Take(1);
}
