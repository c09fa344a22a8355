namespace EventSourcedLines.Engine.BatchLine;

/// <summary>What a batch line's fields mean when some are left out.</summary>
internal static class BatchTimes
{
    /// <summary>The design's products, or the one unnamed product of a design that lists none.</summary>
    public static IReadOnlyList<BatchProduct> ProductsOrDefault(this BatchLineParameters line) =>
        line.Products.Count > 0 ? line.Products : [new BatchProduct()];

    public static int BatchSizeOf(this BatchLineParameters line, BatchProduct product) =>
        product.HasBatchSize ? product.BatchSize
        : line.HasBatchSize ? line.BatchSize
        : 1;

    /// <summary>Seconds for one piece, or null when the robot cannot do the task.</summary>
    public static double? PieceTimeOn(this LineTask task, string robot) =>
        task.HasTime ? task.Time
        : task.Times.TryGetValue(robot, out var seconds) ? seconds
        : null;

    public static double SetupTimeOn(this LineTask task, string robot) =>
        task.SetupTimes.TryGetValue(robot, out var seconds) ? seconds : task.SetupTime;
}
