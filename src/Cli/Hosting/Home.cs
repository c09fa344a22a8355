using System.Text;
using EventSourcedLines.Ledger.Audit;

namespace EventSourcedLines.Cli.Hosting;

/// <summary>The folder in which `lines` keeps its private database, its signing key and its sockets.</summary>
internal sealed class Home(string folder)
{
    private const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;

    // A socket's path has about 100 bytes, and its own name takes up to 30 of them.
    private const int LongestSocketFolder = 70;

    public string Folder { get; } = Path.GetFullPath(folder);

    public SigningKey SigningKey =>
        new(Variable("LINES_SIGNING_KEY") ?? Path.Combine(PrivateFolder("keys"), "signing-key.pem"));

    public static Home FromEnvironment() =>
        new(
            Variable("LINES_HOME")
                ?? Path.Combine(
                    Environment.GetFolderPath(
                        Environment.SpecialFolder.LocalApplicationData,
                        Environment.SpecialFolderOption.DoNotVerify
                    ),
                    "lines"
                )
        );

    public static string? Variable(string name) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;

    /// <summary>A folder in the home that only its owner can enter, whatever the home itself allows.</summary>
    public string PrivateFolder(string name)
    {
        var path = Path.Combine(Folder, name);
        try
        {
            if (OperatingSystem.IsWindows())
                return Directory.CreateDirectory(path).FullName;
            Directory.CreateDirectory(Folder, OwnerOnly);
            Directory.CreateDirectory(path, OwnerOnly).UnixFileMode = OwnerOnly;
            return path;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new SetupException(
                $"The home {Folder} cannot be used: {error.Message} Set LINES_HOME to a folder of your own."
            );
        }
    }

    /// <summary>A private folder for sockets: in the home, or a new temporary one if the home's path will not do.</summary>
    public string SocketFolder()
    {
        var folder = PrivateFolder("run");
        // PostgreSQL and its client both read a comma as the end of one folder.
        return Encoding.UTF8.GetByteCount(folder) <= LongestSocketFolder && !folder.Contains(',')
            ? folder
            : Directory.CreateTempSubdirectory("lines-").FullName;
    }

    /// <summary>Removes what <see cref="SocketFolder"/> made outside the home, once its sockets are gone.</summary>
    public void ReleaseSocketFolder(string folder)
    {
        if (
            folder != Path.Combine(Folder, "run")
            && Directory.Exists(folder)
            && !Directory.EnumerateFileSystemEntries(folder).Any()
        )
            Directory.Delete(folder);
    }
}
