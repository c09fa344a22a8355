using EventSourcedLines.Harness.Faults;

namespace EventSourcedLines.Worker.Tests;

public sealed class FaultTests
{
    [Fact]
    public async Task Nothing_is_lost_or_doubled_while_servers_workers_and_the_database_are_killed()
    {
        var report = await FaultDrill.RunAsync(
            new DrillSize(Workers: 2, Clients: 4, Commands: 400, Runs: 8, Rounds: 1)
        );

        Assert.Empty(report.Breaches);
        Assert.Equal(10, report.Runs);
        Assert.True(report.Repeats > 0);
    }
}
