using Google.Protobuf;

namespace EventSourcedLines.Harness;

/// <summary>The real `lines` executable, with a home of its own.</summary>
/// <param name="database">Null leaves it to the home's private PostgreSQL.</param>
public sealed class LinesProgram(string? database = null) : IDisposable
{
    public static readonly string Executable = Path.Combine(AppContext.BaseDirectory, "lines");

    public Scratch Files { get; } = new();

    public Dictionary<string, string> Variables { get; } =
        database is null ? [] : new() { ["LINES_DATABASE"] = database };

    /// <summary>Put before the executable, such as to run it as another user.</summary>
    public string[] Launcher { get; set; } = [Executable];

    public string Home => Variables.GetValueOrDefault("LINES_HOME") ?? Files.PathOf("home");

    public ChildProcess Start(params string[] arguments) =>
        new(
            [.. Launcher, .. arguments],
            new Dictionary<string, string>(Variables) { ["LINES_HOME"] = Home },
            Files.Folder
        );

    public async Task<Finished> RunAsync(params string[] arguments)
    {
        await using var child = Start(arguments);
        return await child.FinishAsync();
    }

    /// <summary>Runs a command with --json, and reads each line that it prints.</summary>
    public async Task<List<T>> JsonAsync<T>(params string[] arguments)
        where T : IMessage, new() =>
        [.. (await RunAsync([.. arguments, "--json"])).Lines.Select(JsonParser.Default.Parse<T>)];

    public async Task<ChildProcess> StartWorkerAsync(params string[] arguments)
    {
        var worker = Start(["worker", .. arguments]);
        await worker.LineAsync("Worker ");
        return worker;
    }

    public Task<RunningServer> ServeAsync(params string[] arguments) =>
        RunningServer.WhenReadyAsync(Start(["serve", "--port", "0", "--grpc-port", "0", .. arguments]));

    public string Write(string name, IMessage message) => Files.Write(name, JsonFormatter.Default.Format(message));

    public void Dispose() => Files.Dispose();
}
