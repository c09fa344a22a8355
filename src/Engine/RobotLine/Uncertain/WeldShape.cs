namespace EventSourcedLines.Engine.RobotLine.Uncertain;

/// <summary>
/// The spot weld of Stade and Manns (2023). They give its modes, its mean of 454.98 ms and its deviation of 6.67 ms.
/// The modes' width of 1 ms is constructed, and the weights then follow from the mean and the deviation.
/// </summary>
internal static class WeldShape
{
    public const string Id = "weld";

    public static TimeDistribution Distribution { get; } =
        new() { Mixture = new TimeMixture { Modes = { At(0.450, 0.56467), At(0.458, 0.29921), At(0.469, 0.13612) } } };

    private static MixtureMode At(double mean, double weight) =>
        new()
        {
            Weight = weight,
            Mean = mean,
            Sd = 0.001,
        };
}
