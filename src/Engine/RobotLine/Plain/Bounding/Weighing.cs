using EventSourcedLines.Engine.RobotLine.Plain.Compiled;

namespace EventSourcedLines.Engine.RobotLine.Plain.Bounding;

/// <summary>
/// A weight for each task such that no station's tasks weigh more than the capacity. The weight of any tasks, over
/// the capacity, is then a bound on their stations.
/// </summary>
internal sealed record Weighing(int[] Weights, int Capacity)
{
    /// <summary>The bound for all tasks, before rounding up.</summary>
    public double Stations { get; } = (double)Weights.Sum() / Capacity;

    /// <summary>
    /// The largest capacity for which the weights of all tasks, or of as many stations, sum within an int.
    /// </summary>
    public static int LargestCapacity(PlainLine line) => Math.Min(1 << 20, int.MaxValue / (line.Count + 1));
}
