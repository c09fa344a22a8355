using System.CommandLine;
using EventSourcedLines.Cli.Invoking;
using EventSourcedLines.Engine.Fields;
using EventSourcedLines.Engine.Validation;
using static EventSourcedLines.Cli.Options.CommonOptions;

namespace EventSourcedLines.Cli.Options;

/// <summary>The options that change a design. Each is short for a `--set path=value`.</summary>
internal static class SettingOptions
{
    private static readonly Option<string?> CycleTime = Of<string?>(
        "--cycle-time",
        "T",
        "Seconds between two products."
    );
    private static readonly Option<string?> Stations = Of<string?>(
        "--stations",
        "N",
        "The most stations. On a robot line it replaces the cycle time, and asks for the shortest cycle on them."
    );
    private static readonly Option<string[]> Set = Of<string[]>(
        "--set",
        "PATH=VALUE",
        "Change any field, such as demand.units=900 or tasks[80].time=12. Repeatable."
    );

    private static readonly Shorthand[] Shorthands =
    [
        new(CycleTime, _ => "cycle_time"),
        new(Stations, _ => "max_stations"),
        new(
            Of<string?>("--robots", "reusable|once", "Whether a robot type may serve any number of stations, or one."),
            _ => "robot_line.robot_supply"
        ),
        new(
            Of<string?>("--robots-per-station", "K", "The most robots that work at once in a station. Default: 1."),
            design => design?.BodyShop is null ? "robot_line.robots_per_station" : "body_shop.robots_per_station"
        ),
        new(
            Of<string?>("--risk", "P", "The chance of overrunning the cycle that is accepted, such as 0.05 or 5%."),
            _ => "robot_line.risk.limit"
        ),
        new(Of<string?>("--risk-scope", "robot|station|line", "What must keep to that risk. Default: station."), _ =>
            "robot_line.risk.scope"
        ),
    ];

    public static Symbol[] All => [.. Shorthands.Select(shorthand => shorthand.Option), Set];

    public static bool HasShorthands(Invocation invocation) =>
        Shorthands.Any(shorthand => invocation.Has(shorthand.Option));

    /// <summary>A robot line answers one of two questions, and a number of stations asks the other.</summary>
    public static bool ReplacesPace(Invocation invocation, Design? design) =>
        invocation.Has(Stations)
        && design
            is {
                PaceCase: not Design.PaceOneofCase.None,
                LineModelCase: Design.LineModelOneofCase.None or Design.LineModelOneofCase.RobotLine
            };

    /// <param name="design">The design that they are for, once it is known.</param>
    public static List<Setting> Read(Invocation invocation, Design? design = null)
    {
        // Either of the two states the question, and replaces the design's own. A limit beside a cycle time stays.
        string[] cleared = (invocation.Get(CycleTime), invocation.Get(Stations)) switch
        {
            (null, not null) when ReplacesPace(invocation, design) => ["cycle_time", "demand"],
            (not null, null) when design is { PaceCase: Design.PaceOneofCase.None } => ["max_stations"],
            (not null, not null) => throw new BadInputException(
                "--stations",
                "Give --cycle-time or --stations, not both. To limit the stations at a cycle time, add --set max_stations=N."
            ),
            _ => [],
        };
        return
        [
            .. cleared.Select(path => new Setting { Path = path, Value = "null" }),
            .. from shorthand in Shorthands
            let value = invocation.Get(shorthand.Option)
            where value is not null
            select new Setting { Path = shorthand.PathIn(design), Value = value },
            .. (invocation.Get(Set) ?? []).Select(FieldPath.ParseSetting),
        ];
    }

    private sealed record Shorthand(Option<string?> Option, Func<Design?, string> PathIn);
}
