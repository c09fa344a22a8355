using EventSourcedLines.Engine.Evaluating;

namespace EventSourcedLines.Engine.BodyShop.Evaluating;

/// <summary>Judges a body shop's layout.</summary>
internal static class BodyShopEvaluator
{
    public static Evaluation Evaluate(Design design, Layout layout)
    {
        var evaluation = new Evaluation();
        foreach (var (index, station) in layout.Stations.Index())
            evaluation.Stations.Add(
                new StationFigures
                {
                    BodyShop = new BodyShopFigures
                    {
                        Platform = index % 2 == 1,
                        Cells = station.Doubled ? 2 : 1,
                        Track = NeedsTrack(index, layout.Stations.Count, at => layout.Stations[at].Doubled),
                    },
                }
            );

        CheckShape(design, layout, evaluation);
        ForeignLayoutFields.Check(
            layout,
            LayoutFields.RobotType | LayoutFields.Doubled | LayoutFields.Copies,
            evaluation
        );
        StationChecks.CheckStationLimit(design, layout, evaluation);
        Bill.Write(design.BodyShop, layout, evaluation);
        var shapes = evaluation.Stations.Select(station => station.BodyShop).ToList();
        evaluation.AddFigure("stations", shapes.Count);
        evaluation.AddFigure("doubled_stations", shapes.Count(shape => shape.Cells == 2));
        evaluation.AddFigure("tracks", shapes.Count(shape => shape.Track));
        evaluation.AddFigure(
            "robots",
            shapes.Zip(layout.Stations, (shape, one) => shape.Cells * (shape.Platform ? one.Robots.Count : 1)).Sum()
        );

        var copies = new CopyChecks(design, evaluation);
        LoadChecks.Check(design, layout, copies.Read(layout), evaluation);
        copies.CheckOrder();
        return evaluation;
    }

    /// <param name="index">The station's place, from 0.</param>
    public static bool NeedsTrack(int index, int stations, Func<int, bool> isDoubled) =>
        index % 2 == 0
        && !isDoubled(index)
        && ((index > 0 && isDoubled(index - 1)) || (index + 1 < stations && isDoubled(index + 1)));

    private static void CheckShape(Design design, Layout layout, Evaluation evaluation)
    {
        var shop = design.BodyShop;
        if (layout.Stations.Count % 2 == 0)
            evaluation.AddViolation(
                "line_ends",
                $"The layout has {layout.Stations.Count} stations; a line starts and ends with a transporter."
            );
        foreach (var (index, station) in layout.Stations.Index())
        {
            var (number, isPlatform) = (index + 1, index % 2 == 1);
            var name = $"Station {number} is a {(isPlatform ? "platform" : "transporter")}";
            var most = isPlatform ? shop.MostRobots() : 1;
            if (station.Robots.Count > most)
                evaluation.AddViolation(
                    "robots_per_station",
                    $"{name} with {station.Robots.Count} robots in a cell; it may have {most}.",
                    number
                );
            if (station.Doubled && shop.ForbidsDoubling())
                evaluation.AddViolation("allow_doubling", $"{name} with two cells, which the design forbids.", number);
            foreach (var type in station.Robots.Select(robot => robot.Type).Distinct())
            {
                var fault = shop.Tools.FirstOrDefault(tool => tool.Id == type) switch
                {
                    null when type.Length > 0 => $"with tool {type}, which is not in the design",
                    null when isPlatform => "with a robot that has no tool",
                    { } tool when !(isPlatform ? tool.HasPlatformRobotPrice : tool.HasTransporterPrice) =>
                        $"with tool {type}, which is not offered for one",
                    _ => null,
                };
                if (fault is not null)
                    evaluation.AddViolation("unknown_robot", $"{name} {fault}.", number);
            }
        }
    }
}
