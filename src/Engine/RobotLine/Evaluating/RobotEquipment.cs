using EventSourcedLines.Engine.Evaluating;

namespace EventSourcedLines.Engine.RobotLine.Evaluating;

/// <summary>Checks a layout's robots against the design, and adds its bill of equipment and its cost.</summary>
internal static class RobotEquipment
{
    public static void Check(Design design, Layout layout, Evaluation evaluation)
    {
        var line = design.RobotSettings();
        var prices = line.RobotTypes.ToDictionary(type => type.Id, type => type.Price);
        if (prices.Count == 0)
            prices[""] = 0;
        foreach (var (index, station) in layout.Stations.Index())
            Equip(line, prices, station, index + 1, evaluation);

        var used = layout.Stations.SelectMany(station => station.Robots).CountBy(robot => robot.Type).ToDictionary();
        foreach (var type in line.RobotTypes)
            if (used.TryGetValue(type.Id, out var count) && line.SupplyOf(type) is { } supply && count > supply)
                evaluation.AddViolation(
                    "robot_supply",
                    $"The layout has {Wording.Count(count, "robot")} of type {type.Id}; the supply is {supply}."
                );

        evaluation.AddFigure("robots", used.Values.Sum());
        if (line.HasPrices())
            evaluation.AddFigure(
                "cost",
                (double)evaluation.Equipment.Sum(item => item.Count * (decimal)item.UnitPrice),
                "money"
            );
    }

    private static void Equip(
        RobotLineParameters line,
        Dictionary<string, double> prices,
        Station station,
        int number,
        Evaluation evaluation
    )
    {
        if (station.Robots.Count > line.MostRobots())
            evaluation.AddViolation(
                "robots_per_station",
                $"Station {number} has {station.Robots.Count} robots; the design allows {line.MostRobots()}.",
                number
            );
        if (line.StationPrice > 0)
            Add(EquipmentKind.Station, "", 1, line.StationPrice);
        foreach (var (type, count) in station.Robots.CountBy(robot => robot.Type))
        {
            if (!prices.TryGetValue(type, out var price))
                evaluation.AddViolation(
                    "unknown_robot",
                    type.Length == 0
                        ? $"Station {number} has a robot with no type."
                        : $"Station {number} has a robot of type {type}, which is not in the design.",
                    number
                );
            Add(EquipmentKind.Robot, type, count, price);
        }

        void Add(EquipmentKind kind, string type, int count, double price) =>
            evaluation.Equipment.Add(
                new Equipment
                {
                    Station = number,
                    Item = kind == EquipmentKind.Station ? "station" : $"robot {type}".TrimEnd(),
                    Kind = kind,
                    Type = type,
                    Count = count,
                    UnitPrice = Math.Round(price * 1000) / 1000,
                }
            );
    }
}
