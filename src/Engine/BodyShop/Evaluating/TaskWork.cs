namespace EventSourcedLines.Engine.BodyShop.Evaluating;

/// <summary>What a task asks for on one vehicle. A design that names no vehicles has one, with the empty id.</summary>
internal static class TaskWork
{
    public static int Copies(LineTask task, string vehicle) =>
        task.Vehicles.GetValueOrDefault(vehicle) is { HasCopies: true } work ? work.Copies
        : task.HasCopies ? task.Copies
        : 1;

    /// <summary>The time of one copy on a platform, or null when the tool cannot do the task.</summary>
    public static double? PlatformSeconds(LineTask task, string vehicle, BodyShopTool tool)
    {
        var (time, times) =
            task.Vehicles.GetValueOrDefault(vehicle) is { } work && (work.HasTime || work.Times.Count > 0)
                ? (work.Time, work.Times)
                : (task.Time, task.Times);
        if (times.Count > 0)
            return times.TryGetValue(tool.Id, out var seconds) ? seconds : null;
        if (tool.Kinds.Count > 0 && !tool.Kinds.Select(Spelled).Contains(Spelled(task.Kind)))
            return null;
        return tool.HasTimeFactor ? time * tool.TimeFactor : time;
    }

    public static string OnVehicle(string vehicle) => vehicle.Length == 0 ? "" : $" for vehicle {vehicle}";

    private static TaskKind Spelled(TaskKind kind) => kind == TaskKind.Unspecified ? TaskKind.Finishing : kind;
}
