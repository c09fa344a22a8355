namespace EventSourcedLines.Cli.Hosting;

/// <summary>Locks between processes. The system frees them when their holder dies, however it dies.</summary>
internal static class FileLocks
{
    public static FileStream? TryExclusive(string path) => TryOpen(path, FileShare.None);

    public static FileStream? TryShared(string path) => TryOpen(path, FileShare.ReadWrite);

    public static async Task<FileStream> WaitAsync(Func<FileStream?> tryLock, CancellationToken token)
    {
        while (true)
        {
            if (tryLock() is { } held)
                return held;
            await Task.Delay(10, token);
        }
    }

    private static FileStream? TryOpen(string path, FileShare share)
    {
        try
        {
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.Read, share);
        }
        catch (IOException) when (File.Exists(path))
        {
            return null;
        }
    }
}
