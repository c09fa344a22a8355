using EventSourcedLines.Engine.BodyShop.Bounding;
using EventSourcedLines.Engine.BodyShop.Compiled;
using EventSourcedLines.Engine.BodyShop.Evaluating;
using EventSourcedLines.Engine.BodyShop.Solving;
using EventSourcedLines.Engine.Solving;
using EventSourcedLines.Engine.Validation;

namespace EventSourcedLines.Engine.BodyShop;

/// <summary>Transporter and platform stations in turn, bought at least cost.</summary>
internal sealed class BodyShopModel : ILineModel
{
    public const string CpSatMethod = "cp-sat";
    public const double UsualSlowdown = 1.5;

    public string Name => "body-shop";

    public IReadOnlyList<string> Methods => [CpSatMethod];

    public IReadOnlyList<Objective> Objectives => [Objective.Cost];

    public IReadOnlyList<int> TaskFields =>
        [
            LineTask.TimeFieldNumber,
            LineTask.TimesFieldNumber,
            LineTask.KindFieldNumber,
            LineTask.CopiesFieldNumber,
            LineTask.NeverDoubledFieldNumber,
            LineTask.ApartFromFieldNumber,
            LineTask.VehiclesFieldNumber,
        ];

    public Objective UsualObjective(Design design) => Objective.Cost;

    public IEnumerable<Fault> Validate(Design design) => BodyShopValidator.Validate(design);

    public IEnumerable<Fault> ValidateRun(Design design, SolveOptions options)
    {
        if (FieldFaults.MissingPace(design) is [var missing])
            yield return missing;
        else if (
            new Shop(design) is { StationLimit: > Shop.LongestLine } shop
            && LineLength.Shortest(shop) > Shop.LongestLine
        )
            yield return new Fault(
                "tasks",
                $"The work needs at least {Wording.Number(LineLength.Shortest(shop))} stations; the limit is {Shop.LongestLine}."
            );
    }

    public Evaluation Evaluate(Design design, Layout layout) => BodyShopEvaluator.Evaluate(design, layout);

    public double ValueOf(Design design, SolveOptions options, Layout layout, Evaluation evaluation) =>
        evaluation.Figures.First(figure => figure.Name == "cost").Value;

    public void Move(Design design, Layout layout, Move move) => BodyShopMoves.Move(design, layout, move);

    public void Solve(Search search) => BodyShopSolver.Solve(search);
}
