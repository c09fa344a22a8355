using EventSourcedLines.Engine.BodyShop.Compiled;
using Google.OrTools.Sat;

namespace EventSourcedLines.Engine.BodyShop.Exact;

/// <summary>
/// The equipment of one station in a CP-SAT model. Robots are counted apart for each shape, so that cost and capacity
/// are linear with no big constant.
/// </summary>
internal sealed class StationVariables
{
    private readonly Shop _shop;
    private readonly int _station;
    private readonly (Outfit Start, BoolVar IsChosen, IntVar?[] Added)[] _shapes;

    /// <param name="given">The station's equipment, when that is not to be chosen.</param>
    public StationVariables(CpModel model, Shop shop, int station, Outfit? given)
    {
        (_shop, _station) = (shop, station);
        _shapes =
        [
            .. (given is null ? shop.ShapesAt(station) : [given]).Select(shape =>
            {
                var chosen = model.NewBoolVar("");
                var added = new IntVar?[shop.ToolIds.Length];
                var room = given is null ? shop.RoomIn(shape) : 0;
                foreach (var tool in shop.ToolsFor(shape.Platform).Where(_ => room > 0))
                    added[tool] = model.NewIntVar(0, room, "");
                model.Add(LinearExpr.Sum(added.OfType<IntVar>()) <= room * chosen);
                return (shape, chosen, added);
            }),
        ];
    }

    public LinearExpr IsOpen => Is(_ => true);

    public LinearExpr Cost =>
        LinearExpr.Sum(
            _shapes.SelectMany(shape =>
            {
                var cost = _shop.CostAt(_station, shape.Start);
                return shape
                    .Added.Select(
                        (added, tool) =>
                            added is null ? null : added * (_shop.CostAt(_station, shape.Start.WithRobot(tool)) - cost)
                    )
                    .OfType<LinearExpr>()
                    .Append(shape.IsChosen * cost);
            })
        );

    public IEnumerable<Outfit> Shapes => _shapes.Select(shape => shape.Start);

    public LinearExpr Is(Func<Outfit, bool> test) => Weighted(shape => test(shape) ? 1 : 0);

    public LinearExpr Weighted(Func<Outfit, long> weight) =>
        LinearExpr.WeightedSum(_shapes.Select(shape => shape.IsChosen), _shapes.Select(shape => weight(shape.Start)));

    /// <summary>The robots in a cell that hold the tool, each weighted by its station's shape.</summary>
    public LinearExpr Robots(int tool, Func<Outfit, long> weight) =>
        Weighted(shape => shape.Robots[tool] * weight(shape))
        + LinearExpr.Sum(
            _shapes
                .Where(shape => shape.Added[tool] is not null)
                .Select(shape => shape.Added[tool]! * weight(shape.Start))
        );

    public int MostRobots(int tool) =>
        _shapes
            .Select(shape => shape.Start.Robots[tool] + (shape.Added[tool] is null ? 0 : _shop.RoomIn(shape.Start)))
            .DefaultIfEmpty()
            .Max();

    /// <summary>The equipment in a solution, or null when the line ends before this station.</summary>
    public Outfit? Read(Func<IntVar, long> valueOf) =>
        _shapes
            .Where(shape => valueOf(shape.IsChosen) == 1)
            .Select(shape =>
                shape.Start with
                {
                    Robots =
                    [
                        .. shape.Start.Robots.Zip(shape.Added, (start, added) =>
                            start + (added is null ? 0 : (int)valueOf(added))
                        ),
                    ],
                }
            )
            .FirstOrDefault();
}
