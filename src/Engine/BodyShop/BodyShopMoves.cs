using EventSourcedLines.Engine.BodyShop.Evaluating;

namespace EventSourcedLines.Engine.BodyShop;

/// <summary>Moves every copy of a task, for every vehicle, to one robot.</summary>
internal static class BodyShopMoves
{
    public static void Move(Design design, Layout layout, Move move)
    {
        var stationsBefore = layout.Stations.Count;
        var whole = new Assignment { Task = move.Task };
        LayoutMoves.Place(design, layout, move, whole);

        var task = design.Tasks.First(task => task.Id == move.Task);
        var robot = layout.Stations[move.Station - 1].Robots[Math.Max(1, move.Robot) - 1];
        var vehicles = design
            .BodyShop.Vehicles.DefaultIfEmpty("")
            .Where(vehicle => TaskWork.Copies(task, vehicle) > 0)
            .ToList();
        var turn = robot.Tasks.IndexOf(whole);
        robot.Tasks.RemoveAt(turn);
        foreach (var vehicle in vehicles)
            robot.Tasks.Insert(
                turn++,
                new Assignment
                {
                    Task = task.Id,
                    Copies = TaskWork.Copies(task, vehicle),
                    Vehicle = vehicle,
                }
            );

        if (robot.Type.Length == 0)
            robot.Type = CheapestTool(design.BodyShop, task, vehicles, onPlatform: move.Station % 2 == 0);
        // A new platform needs a transporter to unload it.
        if (layout.Stations.Count > stationsBefore && layout.Stations.Count % 2 == 0)
            layout.Stations.Add(new Station { Robots = { new Robot() } });
    }

    private static string CheapestTool(
        BodyShopParameters shop,
        LineTask task,
        List<string> vehicles,
        bool onPlatform
    ) =>
        shop.Tools.Where(tool => onPlatform ? tool.HasPlatformRobotPrice : tool.HasTransporterPrice)
            .Where(tool => vehicles.All(vehicle => TaskWork.PlatformSeconds(task, vehicle, tool) is not null))
            .MinBy(tool => onPlatform ? tool.PlatformRobotPrice : tool.TransporterPrice)
            ?.Id
        ?? "";
}
