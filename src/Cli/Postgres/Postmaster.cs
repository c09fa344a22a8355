using System.Globalization;
using EventSourcedLines.Cli.Hosting;

namespace EventSourcedLines.Cli.Postgres;

/// <summary>What a cluster's postmaster.pid says of its server.</summary>
internal sealed record Postmaster(int ProcessId, string SocketFolder, bool IsReady)
{
    public const string FileName = "postmaster.pid";
    public const string SocketName = ".s.PGSQL.5432";

    public static Postmaster? Read(string data)
    {
        try
        {
            var lines = File.ReadAllLines(Path.Combine(data, FileName));
            return lines.Length > 0 && int.TryParse(lines[0], CultureInfo.InvariantCulture, out var id)
                ? new Postmaster(id, lines.ElementAtOrDefault(4) ?? "", lines.ElementAtOrDefault(7)?.Trim() == "ready")
                : new Postmaster(0, "", false);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            return null;
        }
    }

    public async Task<bool> AnswersAsync(CancellationToken token) =>
        IsReady && await UnixSockets.AnswersAsync(Path.Combine(SocketFolder, SocketName), token);

    /// <summary>
    /// True when the process is gone though its id is still in use, by a corpse that nobody has reaped or by another
    /// program. PostgreSQL would take either for a live server, and refuse to start.
    /// </summary>
    public bool IsImpostor()
    {
        try
        {
            var status = File.ReadAllText($"/proc/{ProcessId}/stat");
            return !status.Contains("(postgres) ", StringComparison.Ordinal)
                || status.Contains(") Z ", StringComparison.Ordinal);
        }
        catch (IOException)
        {
            return false;
        }
    }
}
