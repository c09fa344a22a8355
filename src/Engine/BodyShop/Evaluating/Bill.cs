using EventSourcedLines.Engine.Evaluating;

namespace EventSourcedLines.Engine.BodyShop.Evaluating;

/// <summary>Lists a layout's equipment, tells what is in place from what must be bought, and sums the cost.</summary>
internal sealed class Bill(BodyShopParameters shop, Evaluation evaluation)
{
    private static readonly Item Platform = new(EquipmentKind.Platform, "platform");
    private static readonly Item BareTransporter = new(EquipmentKind.Transporter, "transporter");
    private static readonly Item Track = new(EquipmentKind.Track, "track");

    private decimal _cost;

    public static void Write(BodyShopParameters shop, Layout layout, Evaluation evaluation)
    {
        var bill = new Bill(shop, evaluation);
        foreach (var (index, station) in layout.Stations.Index())
        {
            var existing = shop.ExistingLine.ElementAtOrDefault(index);
            var cellsInPlace = existing is null ? 0 : Math.Min(existing.Doubled ? 2 : 1, station.Doubled ? 2 : 1);
            var tools = station.Robots.Select(robot => robot.Type).Where(type => type.Length > 0).ToList();
            if (index % 2 == 1)
                bill.AddPlatform(index, tools, existing?.Tools ?? [], cellsInPlace);
            else
                bill.AddTransporter(index, tools.FirstOrDefault(), existing?.Tools.FirstOrDefault(), cellsInPlace);
        }
        CheckExistingLine(shop, layout, evaluation);
        evaluation.AddFigure("cost", (double)bill._cost, "money");
    }

    private static void CheckExistingLine(BodyShopParameters shop, Layout layout, Evaluation evaluation)
    {
        foreach (var (index, existing) in shop.ExistingLine.Index())
        {
            var station = layout.Stations.ElementAtOrDefault(index);
            var loss =
                station is null ? "is missing from the layout"
                : existing.Doubled && !station.Doubled ? "has lost its second cell"
                : existing
                    .Tools.CountBy(tool => tool)
                    .Where(tool => station.Robots.Count(robot => robot.Type == tool.Key) < tool.Value)
                    .Select(tool => $"has lost a robot with tool {tool.Key}")
                    .FirstOrDefault();
            if (loss is not null)
                evaluation.AddViolation(
                    "existing_line",
                    $"Station {index + 1} of the existing line {loss}.",
                    index + 1
                );
        }

        if (!shop.FixedLine)
            return;
        foreach (var bought in evaluation.Equipment.Where(line => !line.InPlace).GroupBy(line => line.Station))
            evaluation.AddViolation(
                "fixed_line",
                $"The line is fixed, but station {bought.Key} needs new equipment: "
                    + $"{Wording.List(bought.Select(line => line.Item))}.",
                bought.Key
            );
    }

    private static decimal Money(double price) => (long)Math.Round(price * 1e6) / 1e6m;

    private void AddPlatform(int index, List<string> tools, IList<string> toolsInPlace, int cellsInPlace)
    {
        var cells = evaluation.Stations[index].BodyShop.Cells;
        Add(index, Platform, cells, cellsInPlace, Money(shop.PlatformPrice));
        foreach (var (id, robots) in tools.CountBy(tool => tool))
            Add(
                index,
                new(EquipmentKind.Robot, $"platform robot with {id}", id),
                cells * robots,
                cellsInPlace * Math.Min(robots, toolsInPlace.Count(tool => tool == id)),
                Money(ToolNamed(id)?.PlatformRobotPrice ?? 0)
            );
    }

    private void AddTransporter(int index, string? tool, string? toolInPlace, int cellsInPlace)
    {
        var shape = evaluation.Stations[index].BodyShop;
        var item = tool is null ? BareTransporter : new(EquipmentKind.Transporter, $"transporter with {tool}", tool);
        var price = Money(tool is null ? shop.TransporterPrice : ToolNamed(tool)?.TransporterPrice ?? 0);
        if (tool is not null && toolInPlace is null)
        {
            // A bare transporter in place is given its tool for the difference in price.
            var difference = Math.Max(0, price - Money(shop.TransporterPrice));
            Add(index, BareTransporter, cellsInPlace, cellsInPlace, 0);
            Add(index, new(EquipmentKind.Tool, $"tool {tool} for a transporter", tool), cellsInPlace, 0, difference);
            Add(index, item, shape.Cells - cellsInPlace, 0, price);
        }
        else
            Add(index, item, shape.Cells, tool == toolInPlace ? cellsInPlace : 0, price);

        var line = shop.ExistingLine;
        var hasTrack = index < line.Count && BodyShopEvaluator.NeedsTrack(index, line.Count, at => line[at].Doubled);
        Add(index, Track, hasTrack || shape.Track ? 1 : 0, hasTrack ? 1 : 0, Money(shop.TrackPrice));
    }

    private void Add(int index, Item item, int count, int inPlace, decimal price)
    {
        if (inPlace > 0)
            evaluation.Equipment.Add(
                new Equipment
                {
                    Station = index + 1,
                    Item = $"{item.Name} (in place)",
                    Kind = item.Kind,
                    Type = item.Tool,
                    Count = inPlace,
                    InPlace = true,
                }
            );
        if (count > inPlace)
            evaluation.Equipment.Add(
                new Equipment
                {
                    Station = index + 1,
                    Item = item.Name,
                    Kind = item.Kind,
                    Type = item.Tool,
                    Count = count - inPlace,
                    UnitPrice = (double)price,
                }
            );
        _cost += (count - inPlace) * price;
    }

    private BodyShopTool? ToolNamed(string id) => shop.Tools.FirstOrDefault(tool => tool.Id == id);

    private sealed record Item(EquipmentKind Kind, string Name, string Tool = "");
}
