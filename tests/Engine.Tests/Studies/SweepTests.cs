using EventSourcedLines.Engine.Studies;
using EventSourcedLines.Engine.Validation;

namespace EventSourcedLines.Engine.Tests.Studies;

public sealed class SweepTests
{
    [Fact]
    public void A_sweep_reports_where_the_best_layout_changes_and_not_where_ties_fall_differently()
    {
        var result = Run(Axis("cycle_time", 3, 4, 5, 6, 7, 8, 9, 11, 12, 13));

        Assert.Equal([0, 3, 3, 3, 3, 2, 2, 2, 1, 1], result.Points.Select(point => point.Objective));
        Assert.Equal(
            [(1, 1), (2, 5), (6, 8), (9, 10)],
            result.Intervals.Select(interval => (interval.FirstPoint, interval.LastPoint))
        );
        Assert.Equal(
            (0, Quality.Infeasible, true),
            (result.Intervals[0].LayoutPoint, result.Points[0].Quality, result.Proved)
        );
    }

    [Fact]
    public void A_grid_has_intervals_in_each_row_and_names_a_layout_that_returns_by_the_same_point()
    {
        var result = Run(Axis("cycle_time", 8, 12), Axis("tasks[c].time", 3, 4));

        Assert.Equal(
            [
                [8, 3],
                [12, 3],
                [8, 4],
                [12, 4],
            ],
            result.Points.Select(point => point.Coordinates.ToArray())
        );
        Assert.Equal([1, 2, 1, 2], result.Intervals.Select(interval => interval.LayoutPoint));
    }

    [Theory]
    [InlineData("title", 1, 2, "does not hold a number")]
    [InlineData("cycle_time", 9, 8, "must rise")]
    [InlineData("cycle_time", -1, 8, "At cycle_time=-1")]
    [InlineData("max_stations", 1, 1.5, "1.5")]
    [InlineData("cycle_tim", 8, 9, "Did you mean cycle_time?")]
    public void A_sweep_that_cannot_be_solved_is_refused_before_any_solve(
        string path,
        double first,
        double second,
        string cause
    ) => Assert.Contains(cause, Assert.Throws<BadInputException>(() => Run(Axis(path, first, second))).Message);

    private static SweepAxis Axis(string path, params double[] values) => new() { Path = path, Values = { values } };

    private static StudyResult Run(params SweepAxis[] axes)
    {
        var design = new Design
        {
            CycleTime = 8,
            Tasks = { "abc".Select(id => new LineTask { Id = $"{id}", Time = 4 }) },
        };
        return StudyRunner
            .Run(
                design,
                new SolveOptions
                {
                    Threads = 1,
                    Study = new() { Sweep = new() { Axes = { axes } } },
                }
            )
            .Result;
    }
}
