using EventSourcedLines.Engine.BatchLine;
using EventSourcedLines.Engine.BodyShop;
using EventSourcedLines.Engine.CellLine;
using EventSourcedLines.Engine.RobotLine;

namespace EventSourcedLines.Engine;

/// <summary>The register of line models.</summary>
public static class LineModels
{
    public static ILineModel Of(Design design) =>
        design.LineModelCase switch
        {
            Design.LineModelOneofCase.None or Design.LineModelOneofCase.RobotLine => new RobotLineModel(),
            Design.LineModelOneofCase.BatchLine => new BatchLineModel(),
            Design.LineModelOneofCase.CellLine => new CellLineModel(),
            Design.LineModelOneofCase.BodyShop => new BodyShopModel(),
            _ => throw new ArgumentException($"No line model is registered for {design.LineModelCase}."),
        };

    public static Evaluation Evaluate(Design design, Layout layout) => Of(design).Evaluate(design, layout);

    /// <summary>Makes a design that names no line model a robot line, so that both spellings compare equal.</summary>
    public static void ApplyDefault(Design design)
    {
        if (design.LineModelCase == Design.LineModelOneofCase.None)
            design.RobotLine = new RobotLineParameters();
    }
}
