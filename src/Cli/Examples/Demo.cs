using EventSourcedLines.Cli.Hosting;
using EventSourcedLines.Cli.Output;
using EventSourcedLines.Engine.Fields;
using Google.Protobuf;
using Grpc.Core;

namespace EventSourcedLines.Cli.Examples;

/// <summary>
/// `lines serve --demo`: records the built-in examples, each with a short history. Every command has a fixed request
/// id, so loading them again stores nothing new, and a load that was interrupted goes on where it stopped.
/// </summary>
internal sealed class Demo(Service service, string name, CancellationToken stop)
{
    private const double SecondsForEachRun = 3;

    private static readonly Example[] Examples =
    [
        new(
            "door-module",
            "demand.units=1080",
            "Sales expect a fifth more modules.",
            Sweep("cycle_time", 45, 50, 55, 60)
        ),
        new("two-products", "batch_line.hand_over=piece", "A conveyor now passes single pieces on."),
        new("vehicle-3", "body_shop.allow_doubling=false", "The hall is too narrow for doubled cells."),
        new("twist-beam", "cycle_time=60", "The customer has ordered a third more."),
        new("rear-compartment", "cycle_time=26", "The body shop around it has been sped up."),
    ];

    private int _commands;

    public static async Task LoadAsync(CancellationToken stop)
    {
        try
        {
            await using var service = await Service.ConnectAsync(null, willWrite: true, stop);
            await LeaveIfRefusedAsync(DemoTimes.Name, () => DemoTimes.LoadAsync(service, stop), stop);
            foreach (var example in Examples)
            {
                var name = $"demo-{example.File}";
                await LeaveIfRefusedAsync(name, () => new Demo(service, name, stop).LoadAsync(example), stop);
            }
            Terminal.Print(["Demo: the examples are ready."]);
        }
        catch (Exception error)
            when (stop.IsCancellationRequested && error is RpcException or OperationCanceledException)
        {
            // The next start goes on from here.
        }
    }

    private static Study Sweep(string path, params double[] values) =>
        new()
        {
            Sweep = new()
            {
                Axes =
                {
                    new SweepAxis { Path = path, Values = { values } },
                },
            },
        };

    private static async Task LeaveIfRefusedAsync(string name, Func<Task> load, CancellationToken stop)
    {
        try
        {
            await load();
        }
        catch (RpcException error) when (!stop.IsCancellationRequested)
        {
            Terminal.Say($"The example {name} is left as it is. {error.Status.Detail}");
        }
    }

    private async Task LoadAsync(Example example)
    {
        await using var content = typeof(Demo).Assembly.GetManifestResourceStream($"{example.File}.yaml")!;
        var file = new InputFile
        {
            Name = $"{example.File}.yaml",
            Content = await ByteString.FromStreamAsync(content, stop),
        };
        await service.Designs.CreateDesignAsync(
            Stamp(
                new CreateDesignRequest
                {
                    Name = name,
                    Source = new() { File = file },
                },
                "An example to explore."
            ),
            cancellationToken: stop
        );
        var solved = await SolveAsync(1, "The first layout.");
        var release = new ReleaseRevisionRequest
        {
            Name = name,
            Release = "concept",
            ExpectedRevision = solved.Revision,
        };
        var released = await service.Designs.ReleaseRevisionAsync(
            Stamp(release, "Agreed at the concept review."),
            cancellationToken: stop
        );
        var change = new ChangeParametersRequest
        {
            Name = name,
            Settings = { FieldPath.ParseSetting(example.Change) },
            ExpectedRevision = released.Revision,
        };
        var changed = await service.Designs.ChangeParametersAsync(
            Stamp(change, example.Reason),
            cancellationToken: stop
        );
        solved = await SolveAsync(changed.Revision, "Balanced again after the change.");
        if (example.Study is not null)
            await RunAsync(solved.Revision, example.Study);
    }

    private async Task<Receipt> SolveAsync(int revision, string reason)
    {
        var adopt = new AdoptLayoutRequest
        {
            Name = name,
            Run = await RunAsync(revision, null),
            ExpectedRevision = revision,
        };
        return await service.Designs.AdoptLayoutAsync(Stamp(adopt, reason), cancellationToken: stop);
    }

    private async Task<string> RunAsync(int revision, Study? study)
    {
        var start = new StartRunRequest
        {
            Name = name,
            At = new() { Revision = revision },
            Options = new() { TimeLimit = SecondsForEachRun, Study = study },
        };
        var started = await service.Runs.StartRunAsync(Stamp(start, ""), cancellationToken: stop);
        using var watch = service.Runs.WatchRun(new() { Id = started.Run }, cancellationToken: stop);
        return (await watch.ResponseStream.ReadAllAsync(stop).LastAsync(stop)).Id;
    }

    private T Stamp<T>(T command, string reason)
        where T : ICommand
    {
        (command.RequestId, command.Reason) = ($"{name}-{++_commands}", reason);
        return command;
    }

    private sealed record Example(string File, string Change, string Reason, Study? Study = null);
}
