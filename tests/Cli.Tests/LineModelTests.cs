namespace EventSourcedLines.Cli.Tests;

/// <summary>Takes every kind of line, and of study, through the whole service.</summary>
public sealed class LineModelTests(TestPostgres postgres)
{
    [Fact]
    public async Task Each_model_is_recorded_solved_changed_compared_exported_released_and_audited()
    {
        using var lines = new LinesProgram(await postgres.NewDatabaseAsync());
        await using var server = await lines.ServeAsync();
        foreach (
            var (example, change) in new[]
            {
                ("robot-line/seat-frame", "cycle_time=70"),
                ("body-shop/vehicle-1", "body_shop.handling_time=0"),
                ("cell-line/twist-beam", "cycle_time=120"),
                ("batch-line/two-products", "batch_line.batch_size=2"),
            }
        )
        {
            var (name, file) = (Path.GetFileName(example), Repository.PathOf($"examples/{example}.yaml"));
            _ = (await lines.RunAsync("solve", file, "--work-limit", "1000000")).Ok;
            _ = (await lines.RunAsync("solve", file, "--work-limit", "1000000", "--set", change)).Ok;
            await server.Designs.ReleaseRevisionAsync(
                new()
                {
                    Name = name,
                    Release = "SOP",
                    Reason = "Approved",
                }
            );
            _ = (await lines.RunAsync("design", "export", $"{name}@2", "--output", "first.xlsx")).Ok;
            _ = (await lines.RunAsync("design", "import", name, "first.xlsx")).Ok;

            var changed = await server.Designs.CompareAsync(
                new()
                {
                    OldSide = new() { DesignName = name, At = Planner.At(2) },
                    NewSide = new()
                    {
                        DesignName = name,
                        At = new() { Release = "SOP" },
                    },
                }
            );
            Assert.Contains(changed.Changes.Parameters, parameter =>
                change.StartsWith(parameter.Path, StringComparison.Ordinal)
            );
            Assert.Contains(changed.Figures, figure => figure.OldValue != figure.NewValue);
            Assert.Equal(
                (await server.Designs.GetDesignAsync(new() { Name = name, At = Planner.At(2) })).Design,
                (await server.Designs.GetDesignAsync(new() { Name = name })).Design
            );
        }

        var verification = await server.Audit.VerifyStoreAsync(new());
        Assert.Empty(verification.Findings);
        Assert.True(verification.LayoutCount >= 8);
    }

    [Fact]
    public async Task A_simulations_selected_layout_is_adopted_released_and_verified_from_a_bundle()
    {
        using var lines = new LinesProgram(await postgres.NewDatabaseAsync());
        await using var server = await lines.ServeAsync();
        var design = SampleDesigns.Small();
        design.CycleTime = 16;
        foreach (var task in design.Tasks)
            task.Distribution = new TimeDistribution { Standard = new() { Range = 1 } };
        _ = (
            await lines.RunAsync(
                "times",
                "generate",
                "--series",
                "30",
                "--samples-per-series",
                "50",
                "--output",
                "joints.csv"
            )
        ).Ok;
        _ = (await lines.RunAsync("times", "upload", "raw", "joints.csv")).Ok;
        _ = (await lines.RunAsync("times", "prepare", "raw", "pool", "--outliers", "--resample", "20")).Ok;

        var study = (
            await lines.JsonAsync<Run>(
                "study",
                "simulate",
                lines.Write("welds.json", design),
                "--times",
                "pool",
                "--risks",
                "5%,50%",
                "--min-replications",
                "5",
                "--max-replications",
                "5"
            )
        ).Single();
        await server.Designs.AdoptLayoutAsync(
            new()
            {
                Name = "welds",
                Run = study.Id,
                Point = 1,
            }
        );
        await server.Designs.ReleaseRevisionAsync(
            new()
            {
                Name = "welds",
                Release = "SOP",
                Reason = "Approved",
            }
        );
        _ = (await lines.RunAsync("audit", "export", "welds", "--output", "welds.jsonl")).Ok;

        Assert.Equal(0.05, (await server.Designs.GetDesignAsync(new() { Name = "welds" })).Design.RobotLine.Risk.Limit);
        Assert.Equal(4, (await lines.JsonAsync<Verification>("audit", "verify", "welds.jsonl")).Single().StreamCount);
    }
}
