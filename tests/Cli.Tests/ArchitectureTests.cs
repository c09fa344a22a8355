using System.Reflection;

namespace EventSourcedLines.Cli.Tests;

public sealed class ArchitectureTests
{
    [Theory]
    [InlineData("Contracts")]
    [InlineData("Engine", "Contracts")]
    [InlineData("Formats", "Contracts", "Engine")]
    [InlineData("Ledger", "Contracts", "Engine")]
    [InlineData("Worker", "Contracts", "Engine", "Ledger")]
    [InlineData("Server", "Contracts", "Engine", "Formats", "Ledger")]
    public void References_point_one_way_towards_the_contracts(string layer, params string[] allowed) =>
        Assert.Equal(
            allowed,
            ReferencesOf(layer)
                .Where(name => name.StartsWith("EventSourcedLines.", StringComparison.Ordinal))
                .Select(name => name.Split('.')[1])
                .Order()
        );

    [Fact]
    public void The_engine_reaches_no_database_network_or_console() =>
        Assert.DoesNotContain(ReferencesOf("Engine"), name =>
            new[] { "Marten", "Npgsql", "AspNetCore", "System.Net", "System.Console", "Grpc" }.Any(name.Contains)
        );

    private static IEnumerable<string> ReferencesOf(string layer) =>
        Assembly.Load($"EventSourcedLines.{layer}").GetReferencedAssemblies().Select(reference => reference.Name!);
}
