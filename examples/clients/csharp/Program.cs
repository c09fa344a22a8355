// Creates a design, solves it, follows the feed, releases the layout and fetches it.
// With `lines serve` running: dotnet run --project examples/clients/csharp -- http://localhost:5081 my-design
using EventSourcedLines.Contracts;
using Grpc.Core;
using Grpc.Net.Client;

var (address, name) = (args[0], args[1]);
using var channel = GrpcChannel.ForAddress(address);
var designs = new DesignService.DesignServiceClient(channel);
var runs = new RunService.RunServiceClient(channel);
var history = new HistoryService.HistoryServiceClient(channel);

var design = new Design
{
    CycleTime = 30,
    Tasks =
    {
        new LineTask { Id = "load", Time = 12 },
        new LineTask
        {
            Id = "weld",
            Time = 17,
            Predecessors = { "load" },
        },
        new LineTask
        {
            Id = "check",
            Time = 9,
            Predecessors = { "weld" },
        },
    },
};

// A request id makes a command safe to send again, and an expected revision guards against other writers.
var created = await designs.CreateDesignAsync(
    new()
    {
        Name = name,
        Design = design,
        RequestId = $"create {name}",
    }
);
var started = await runs.StartRunAsync(
    new()
    {
        Name = name,
        ExpectedRevision = created.Revision,
        RequestId = $"solve {name}",
    }
);

// An integration stores each event's cursor, and passes the last one here when it starts again.
using var feed = history.WatchEvents(new() { DesignNames = { name } });
await foreach (var next in feed.ResponseStream.ReadAllAsync())
{
    Console.WriteLine($"{next.Cursor}: {next.Summary}");
    if (next.RunFinished is not null)
        await designs.AdoptLayoutAsync(
            new()
            {
                Name = name,
                Run = started.Run,
                RequestId = $"adopt {name}",
            }
        );
    else if (next.LayoutAdopted is not null)
        await designs.ReleaseRevisionAsync(
            new()
            {
                Name = name,
                Release = "SOP",
                Reason = "Ready",
                RequestId = $"release {name}",
            }
        );
    else if (next.RevisionReleased is not null || next.RunFailed is not null || next.RunCancelled is not null)
        break;
}

var released = await designs.GetDesignAsync(
    new()
    {
        Name = name,
        At = new() { Release = "SOP" },
    }
);
foreach (var (index, station) in released.Adoption.Layout.Stations.Index())
    Console.WriteLine($"Station {index + 1}: {string.Join(", ", station.Robots[0].Tasks.Select(work => work.Task))}");
