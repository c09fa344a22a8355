namespace EventSourcedLines.Cli.Postgres;

/// <summary>
/// Runs PostgreSQL's programs. They refuse root, so root runs them as `nobody`, keeping only the capability that lets
/// them into root's private folders. The folders stay closed to every other process of that user.
/// </summary>
internal static class ClusterAccount
{
    private const string Nobody = "65534";

    private static readonly string[] AsNobody =
    [
        "setpriv",
        $"--reuid={Nobody}",
        $"--regid={Nobody}",
        "--clear-groups",
        "--securebits=+no_setuid_fixup",
        "--inh-caps=+dac_override",
        "--ambient-caps=+dac_override",
    ];

    public static Task<ToolResult> RunAsync(params string[] command) =>
        Tools.RunAsync(Environment.IsPrivilegedProcess ? [.. AsNobody, .. command] : command);

    /// <summary>PostgreSQL insists on owning its data, which a home copied by root would otherwise not allow.</summary>
    public static async Task TakeOverAsync(string data)
    {
        if (Environment.IsPrivilegedProcess)
            await Tools.RunAsync(["chown", "-R", $"{Nobody}:{Nobody}", data]);
    }
}
