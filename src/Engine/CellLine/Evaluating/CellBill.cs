using EventSourcedLines.Engine.Evaluating;

namespace EventSourcedLines.Engine.CellLine.Evaluating;

/// <summary>The evaluator's bill of equipment, with its cost and area.</summary>
internal sealed class CellBill(CellLineParameters line, Evaluation evaluation)
{
    public decimal Cost { get; private set; }

    public decimal Area { get; private set; }

    public void Add(Station station, int number, CellLineFigures figures)
    {
        Handler[] handlers = [figures.Loading, figures.Transfer];
        Buy(EquipmentKind.Station, "station", 1, line.Station ?? new CellEquipment());
        Buy(EquipmentKind.Robot, "second robot", station.SecondRobot ? 1 : 0, line.SecondRobot);
        Buy(EquipmentKind.Turntable, "turntable", station.Turntable ? 1 : 0, line.Turntable);
        Hire(EquipmentKind.Worker, "worker", handlers.Count(handler => handler == Handler.Worker), line.Worker);
        Hire(
            EquipmentKind.HandlingRobot,
            "handling robot",
            handlers.Count(handler => handler == Handler.Robot),
            line.HandlingRobot
        );

        void Buy(EquipmentKind kind, string item, int count, CellEquipment? offer) =>
            AddLine(kind, item, count, (decimal?)offer?.Price, offer?.Area ?? 0);

        void Hire(EquipmentKind kind, string item, int count, HandlerOffer? offer) =>
            AddLine(
                kind,
                item,
                count,
                (decimal?)offer?.Price + (decimal?)offer?.HourlyRate * (decimal)line.OperatingHours,
                offer?.Area ?? 0
            );

        void AddLine(EquipmentKind kind, string item, int perCell, decimal? price, double area)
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
                    Kind = kind,
                    Count = count,
                    UnitPrice = (double)(price ?? 0),
                }
            );
        }
    }
}
