using EventSourcedLines.Engine.RobotLine.Uncertain;
using EventSourcedLines.Engine.Solving;
using EventSourcedLines.Engine.Statistics;
using EventSourcedLines.Formats.Samples;

namespace EventSourcedLines.Formats.Tests;

public class UncertainExampleTests
{
    [Fact]
    public void The_rear_compartment_has_the_papers_welds_and_its_joints_are_the_generators()
    {
        var design = Files.Parse(Files.Sample("rear-compartment.yaml")).Design;

        Assert.Equal((279, 65), (design.Tasks.Count, design.Tasks.Count(task => task.Id[0] == 'P')));
        Assert.Equal(
            SyntheticWelds.Joints(120, 100, seed: 1),
            SamplesReader.Read(new() { File = Files.Sample("synthetic-joints.csv") }).TimeSet
        );
    }

    [Fact]
    public void The_forty_welds_need_three_stations() =>
        Assert.Equal(3, LineSolver.Solve(Files.Parse(Files.Sample("forty-welds.yaml")).Design).Objective);

    [Fact]
    public void The_brackets_stopwatch_sheet_gives_its_shortest_cycle()
    {
        var (design, set) = (
            Files.Parse(Files.Sample("bracket.csv")).Design,
            SamplesReader.Read(new() { File = Files.Sample("bracket-stopwatch.csv") }).TimeSet
        );
        (design.MaxStations, design.RobotLine.Risk) = (3, new RiskLimit { Limit = 0.05 });

        Assert.Equal(16.4, LineSolver.Solve(MeasuredTimes.Resolve(MeasuredTimes.Use(design, set), set)).Objective);
    }
}
