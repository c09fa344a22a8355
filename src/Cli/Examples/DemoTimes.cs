using EventSourcedLines.Cli.Hosting;

namespace EventSourcedLines.Cli.Examples;

/// <summary>The demo's constructed weld times: sixty joints, of which three stall now and then.</summary>
internal static class DemoTimes
{
    public const string Name = "demo-weld-times";

    public static async Task LoadAsync(Service service, CancellationToken stop)
    {
        var random = new Random(1);
        var series = Enumerable
            .Range(1, 60)
            .Select(joint =>
            {
                var usual = 0.44 + 0.015 * (random.NextDouble() + random.NextDouble());
                double Stall() => joint % 20 == 0 && random.Next(4) == 0 ? 0.002 * joint : 0;
                var samples = Enumerable.Range(0, 100).Select(_ => usual + 0.02 * random.NextDouble() + Stall());
                return new TimeSeries
                {
                    Id = $"joint-{joint}",
                    Samples = { samples.Select(time => Math.Round(time, 3)) },
                };
            });
        await service.TimeSets.CreateTimeSetAsync(
            new()
            {
                Name = Name,
                TimeSet = new() { Series = { series } },
                RequestId = $"{Name}-1",
                Reason = "Constructed measurements to explore.",
            },
            cancellationToken: stop
        );
        await service.TimeSets.PrepareTimeSetAsync(
            new()
            {
                Name = Name,
                NewName = $"{Name}-cleaned",
                Preparation = new() { Outliers = new() },
                RequestId = $"{Name}-2",
            },
            cancellationToken: stop
        );
    }
}
