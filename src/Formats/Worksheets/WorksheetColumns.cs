namespace EventSourcedLines.Formats.Worksheets;

/// <summary>The headers of a station worksheet that are read back. Its other columns follow from these and the design.</summary>
internal static class WorksheetColumns
{
    public const string Station = "Station";
    public const string Robot = "Robot";
    public const string Step = "Step";
    public const string Task = "Task";
    public const string RobotType = "Robot type";
    public const string Vehicle = "Vehicle";
    public const string Copies = "Copies";
    public const string Share = "Share [%]";
    public const string Doubled = "Doubled";
    public const string SecondRobot = "Second robot";
    public const string Turntable = "Turntable";
    public const string Loading = "Loading";
    public const string Transfer = "Transfer";
    public const string ExportedPosition = "Exported position";
    public const string Turn = "Turn in schedule";

    /// <summary>Only tells a worksheet from a task table.</summary>
    public const string StationLoad = "Station load [s]";

    public static IReadOnlyList<string> All { get; } =
    [
        Station,
        Robot,
        Step,
        Task,
        RobotType,
        Vehicle,
        Copies,
        Share,
        Doubled,
        SecondRobot,
        Turntable,
        Loading,
        Transfer,
        ExportedPosition,
        Turn,
        StationLoad,
    ];
}
