using EventSourcedLines.Engine.Solving;
using EventSourcedLines.Ledger;
using static EventSourcedLines.Harness.Planner;

namespace EventSourcedLines.Harness;

/// <summary>A history with every kind of event, and with values that PostgreSQL's jsonb rewrites.</summary>
public static class EveryEvent
{
    /// <summary>Records the designs "door" and its fork "facelift".</summary>
    public static async Task RecordAsync(LinesLedger ledger)
    {
        var commands = ledger.DesignCommands;
        var design = SampleDesigns.Small();
        design.Title = "Tür \"🔧\" \u2028\u0001 <b>";
        design.Tasks.Add([SampleDesigns.Task("tiny", 1e-7), SampleDesigns.Task("zero", -0.0)]);
        design
            .Tasks[0]
            .Attributes.Add(
                new Dictionary<string, string>
                {
                    ["zz"] = "1",
                    ["aaa"] = "2",
                    ["é"] = "",
                }
            );
        await ledger.CreateAsync("door", design);
        await ledger.SetAsync("door", "cycle_time=10.000000000000002", reason: "A reason\nof two lines");
        await commands.AddTasksAsync(
            new()
            {
                Name = "door",
                Tasks = { SampleDesigns.Task("f", 1, "e") },
                RequestId = "add-f",
            },
            Ada
        );
        await commands.ChangeTasksAsync(
            new()
            {
                Name = "door",
                Tasks =
                {
                    new LineTask { Id = "f", Time = 2 },
                },
            },
            Ada
        );
        await commands.ChangePrecedenceAsync(
            new()
            {
                Name = "door",
                Add =
                {
                    new PrecedenceRelation { Predecessor = "b", Successor = "c" },
                },
            },
            Ada
        );
        await commands.RemoveTasksAsync(new() { Name = "door", Tasks = { "f" } }, Ada);
        await RecordTroubledRunsAsync(ledger);
        await ledger.SolveAsync("door");
        var released = (await ledger.ReleaseAsync("door", "SOP")).Revision;

        await ledger.ReplaceAsync("door", SampleDesigns.Small());
        await commands.AdoptLayoutAsync(
            new()
            {
                Name = "door",
                Layout = SampleDesigns.Layout("a b c", "d e"),
                Reason = "As built",
            },
            Ada
        );
        await commands.RevertAsync(new() { Name = "door", At = At(released) }, Ada);
        var reference = new Reference
        {
            System = "plm",
            Item = "4711",
            ItemRevision = "B",
        };
        await commands.AttachReferenceAsync(new() { Name = "door", Reference = reference }, Ada);
        await commands.DetachReferenceAsync(new() { Name = "door", Reference = reference }, Ada);
        await commands.RetireAsync(new() { Name = "door" }, Ada);
        await commands.RestoreAsync(new() { Name = "door" }, Ada);

        await ledger.UploadAsync("measured", SampleDesigns.Measured());
        await ledger.TimeSetCommands.PrepareAsync(
            new()
            {
                Name = "measured",
                NewName = "prepared",
                Preparation = new() { MinSamples = 2 },
            },
            Ada
        );
        await commands.ChangeParametersAsync(
            new(Change("door", "robot_line.risk.limit=0.3")) { UseTimeSet = new() { Name = "prepared" } },
            Ada
        );
        await ledger.SolveAsync("door");
        await commands.RevertAsync(new() { Name = "door", At = At(released) }, Ada);

        await ledger.Keys.CreateAsync(new() { Name = "mes", Role = Role.Reader }, Ada);
        await ledger.Keys.RevokeAsync(new() { Name = "mes" }, Ada);

        await commands.ForkAsync(new() { Name = "door", NewName = "facelift" }, Ada);
        await ledger.SetAsync("facelift", "cycle_time=15");
        await ledger.SolveAsync("facelift");
        var study = await ledger.StudyAsync("facelift", Sweep("cycle_time", 10, 20));
        await commands.AdoptLayoutAsync(
            new()
            {
                Name = "facelift",
                Run = study.Id,
                Point = 2,
            },
            Ada
        );
    }

    private static async Task RecordTroubledRunsAsync(LinesLedger ledger)
    {
        var cancelled = await ledger.RequestRunAsync("door");
        var attempt = (await ledger.TakeAsync(cancelled))!;
        await attempt.ImproveAsync(LineSolver.Solve(attempt.Design, attempt.Run.Options));
        await ledger.RunCommands.CancelAsync(new() { Id = cancelled }, Ada);
        await ledger.TakeAsync(cancelled);

        await (await ledger.TakeAsync(await ledger.RequestRunAsync("door")))!.FailAsync("The solver has a defect.");
    }
}
