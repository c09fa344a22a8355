using System.Diagnostics;
using System.Globalization;
using EventSourcedLines.Cli.Hosting;
using Npgsql;

namespace EventSourcedLines.Cli.Postgres;

/// <summary>
/// The home's own PostgreSQL. It listens on one socket in a private folder and on no port. The first command to join
/// starts it, and the last to leave stops it.
/// </summary>
internal sealed class PrivateCluster : IAsyncDisposable
{
    private const string User = "lines";

    private static readonly TimeSpan StartPatience = TimeSpan.FromSeconds(20);

    private readonly Home _home;
    private readonly string _folder;
    private readonly CancellationTokenSource _leaving = new();
    private Task _watching = Task.CompletedTask;
    private FileStream? _membership;
    private string? _programs;
    private string? _socketFolder;

    private PrivateCluster(Home home) => (_home, _folder) = (home, home.PrivateFolder("postgres"));

    public string ConnectionString =>
        new NpgsqlConnectionStringBuilder
        {
            Host = _socketFolder,
            Username = User,
            Database = "postgres",
        }.ConnectionString;

    private string Data => Path.Combine(_folder, "data");

    private string Log => Path.Combine(_folder, "server.log");

    private string MembersLock => Path.Combine(_folder, "members.lock");

    public static async Task<PrivateCluster> JoinAsync(Home home, CancellationToken token)
    {
        if (OperatingSystem.IsWindows())
            throw new SetupException(
                $"On Windows, set {OpenStore.DatabaseVariable} to a PostgreSQL database, or use WSL."
            );
        var cluster = new PrivateCluster(home);
        using (await cluster.ControlAsync(token))
        {
            await cluster.EnsureRunningAsync(token);
            cluster._membership = await FileLocks.WaitAsync(() => FileLocks.TryShared(cluster.MembersLock), token);
        }
        cluster._watching = cluster.WatchAsync(cluster._leaving.Token);
        return cluster;
    }

    public async ValueTask DisposeAsync()
    {
        await _leaving.CancelAsync();
        await _watching.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        _leaving.Dispose();

        using var control = await ControlAsync(CancellationToken.None);
        _membership?.Dispose();
        using var alone = FileLocks.TryExclusive(MembersLock);
        if (alone is null)
            return;
        await ClusterAccount.RunAsync(await ProgramAsync("pg_ctl"), "stop", "--pgdata", Data, "--mode", "fast");
        _home.ReleaseSocketFolder(_socketFolder!);
    }

    // Starting, stopping and joining happen one at a time.
    private Task<FileStream> ControlAsync(CancellationToken token) =>
        FileLocks.WaitAsync(() => FileLocks.TryExclusive(Path.Combine(_folder, "control.lock")), token);

    // Brings the server back if it is killed under a running command.
    private async Task WatchAsync(CancellationToken token)
    {
        while (true)
        {
            await Task.Delay(TimeSpan.FromSeconds(1), token);
            if (Postmaster.Read(Data) is { } server && !server.IsImpostor() && IsAlive(server.ProcessId))
                continue;
            try
            {
                using (await ControlAsync(token))
                    await EnsureRunningAsync(token);
            }
            catch (SetupException error)
            {
                Console.Error.WriteLine(error.Message);
            }
        }
    }

    private async Task EnsureRunningAsync(CancellationToken token)
    {
        if (!Directory.Exists(Data))
            await CreateAsync();

        // A server that a killed command was starting or stopping, or the children of a killed one, need a moment.
        for (var (clock, tries) = (Stopwatch.StartNew(), 0); ; tries++)
        {
            var server = Postmaster.Read(Data);
            if (server is not null && await server.AnswersAsync(token))
            {
                _socketFolder = server.SocketFolder;
                return;
            }
            if (server is not null && (server.ProcessId == 0 ? tries > 3 : server.IsImpostor()))
                File.Delete(Path.Combine(Data, Postmaster.FileName));
            if (tries == 1)
                await ClusterAccount.TakeOverAsync(Data);

            var start = await StartAsync();
            if (!start.Succeeded && clock.Elapsed > StartPatience)
                throw new SetupException($"The home's PostgreSQL does not start. {start.Output}\n{LogTail()}");
            if (!start.Succeeded)
                await Task.Delay(200, token);
        }
    }

    private async Task<ToolResult> StartAsync()
    {
        _socketFolder = Directory.Exists(_socketFolder) ? _socketFolder : _home.SocketFolder();
        if (Postmaster.Read(Data) is null)
        {
            File.Delete(Path.Combine(_socketFolder, $"{Postmaster.SocketName}.lock"));
            // The log of one life is enough, and would otherwise grow with every command.
            File.Delete(Log);
        }
        var quoted = _socketFolder.Replace(@"\", @"\\").Replace("'", "''").Replace("\"", "\"\"");
        await File.WriteAllTextAsync(
            Path.Combine(Data, "lines.conf"),
            $"listen_addresses = ''\nport = 5432\nunix_socket_directories = '\"{quoted}\"'\nunix_socket_permissions = 0700\n"
        );
        return await ClusterAccount.RunAsync(
            await ProgramAsync("pg_ctl"),
            "start",
            "--pgdata",
            Data,
            "--log",
            Log,
            "--timeout",
            "600"
        );
    }

    // The cluster gets its name last, so one that was killed half made is never opened.
    private async Task CreateAsync()
    {
        var draft = Path.Combine(_folder, $"draft-{Guid.NewGuid():N}");
        var made = await ClusterAccount.RunAsync(
            await ProgramAsync("initdb"),
            $"--pgdata={draft}",
            $"--username={User}",
            "--auth-local=trust",
            "--auth-host=reject",
            "--encoding=UTF8",
            "--no-locale"
        );
        if (!made.Succeeded)
            throw new SetupException(
                $"The home's PostgreSQL cannot be created. {made.Output}\n"
                    + (
                        Environment.IsPrivilegedProcess
                            ? "As root it needs setpriv, from util-linux. Run as another user, or set "
                            : "Set "
                    )
                    + $"{OpenStore.DatabaseVariable} to a database of your own."
            );
        await File.AppendAllTextAsync(Path.Combine(draft, "postgresql.conf"), "include 'lines.conf'\n");
        Directory.Move(draft, Data);
        await Tools.RunAsync(["rm", "-rf", "--", .. Directory.GetDirectories(_folder, "draft-*")]);
    }

    private async Task<string> ProgramAsync(string name)
    {
        var version = Path.Combine(Data, "PG_VERSION");
        int? major = File.Exists(version) ? int.Parse(File.ReadAllText(version), CultureInfo.InvariantCulture) : null;
        return Path.Combine(_programs ??= await PostgresPrograms.FindAsync(_home, major), name);
    }

    private string LogTail() => File.Exists(Log) ? string.Join('\n', File.ReadLines(Log).TakeLast(5)) : "";

    private static bool IsAlive(int processId)
    {
        try
        {
            using var process = Process.GetProcessById(processId);
            return true;
        }
        catch (ArgumentException)
        {
            return false;
        }
    }
}
