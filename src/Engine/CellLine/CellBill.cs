using EventSourcedLines.Engine.Evaluating;

namespace EventSourcedLines.Engine.CellLine;

/// <summary>The evaluator's bill of equipment, with its cost and area.</summary>
internal sealed class CellBill(CellLineParameters line, Evaluation evaluation)
{
    public decimal Cost { get; private set; }

    public decimal Area { get; private set; }

    public void Add(Station station, int number, CellLineFigures figures)
    {
        Handler[] handlers = [figures.Loading, figures.Transfer];
        Buy("station", 1, line.Station ?? new CellEquipment());
        Buy("second robot", station.SecondRobot ? 1 : 0, line.SecondRobot);
        Buy("turntable", station.Turntable ? 1 : 0, line.Turntable);
        Hire("worker", handlers.Count(handler => handler == Handler.Worker), line.Worker);
        Hire("handling robot", handlers.Count(handler => handler == Handler.Robot), line.HandlingRobot);

        void Buy(string item, int count, CellEquipment? offer) =>
            AddLine(item, count, (decimal?)offer?.Price, offer?.Area ?? 0);

        void Hire(string item, int count, HandlerOffer? offer) =>
            AddLine(
                item,
                count,
                (decimal?)offer?.Price + (decimal?)offer?.HourlyRate * (decimal)line.OperatingHours,
                offer?.Area ?? 0
            );

        void AddLine(string item, int perCell, decimal? price, double area)
        {
            var count = station.Doubled ? 2 * perCell : perCell;
            if (count == 0)
                return;
            if (price is null)
                evaluation.AddViolation(
                    "not_offered",
                    $"Station {number} has a {item}, which the design does not offer.",
                    number
                );
            Cost += count * (price ?? 0);
            Area += count * (decimal)area;
            evaluation.Equipment.Add(
                new Equipment
                {
                    Station = number,
                    Item = item,
                    Count = count,
                    UnitPrice = (double)(price ?? 0),
                }
            );
        }
    }
}
