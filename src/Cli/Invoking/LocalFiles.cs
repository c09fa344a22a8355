using EventSourcedLines.Cli.Hosting;
using EventSourcedLines.Engine.Validation;
using Google.Protobuf;

namespace EventSourcedLines.Cli.Invoking;

/// <summary>Reads and writes the files that a command names.</summary>
internal static class LocalFiles
{
    public static InputFile Read(string path)
    {
        using var stream = Open(path);
        // The length of a pipe or a device is not known, so the limit is checked while reading.
        var (content, block) = (new MemoryStream(), new byte[1 << 16]);
        for (int count; (count = stream.Read(block)) > 0; content.Write(block, 0, count))
            if (content.Length > Configuration.LargestRequestBytes)
                throw new BadInputException(
                    path,
                    $"The file is larger than {Configuration.LargestRequestBytes >> 20} MiB."
                );
        return new InputFile
        {
            Name = path == "-" ? "stdin" : Path.GetFileName(path),
            Content = UnsafeByteOperations.UnsafeWrap(content.GetBuffer().AsMemory(0, (int)content.Length)),
        };
    }

    /// <summary>"-" is standard input.</summary>
    public static Stream Open(string path)
    {
        try
        {
            // Sharing everything lets a file be read while a spreadsheet program has it open.
            return path == "-"
                ? Console.OpenStandardInput()
                : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause =
                Directory.Exists(path) ? "This is a folder, not a file."
                : File.Exists(path) ? $"The file cannot be read. {error.Message}"
                : "There is no such file.";
            throw new BadInputException(path, cause);
        }
    }

    public static void EnsureWritable(string path)
    {
        if (
            path.Length == 0
            || Directory.Exists(path)
            || !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path)))
        )
            throw new BadInputException(path, "A file cannot be written here. Name one in a folder that exists.");
    }

    /// <summary>Writes to standard output, or to a file that is replaced only once it is whole.</summary>
    public static async Task WriteAsync(string? path, Func<Stream, Task> write)
    {
        if (path is null or "-")
        {
            await using var output = Console.OpenStandardOutput();
            await write(output);
            return;
        }
        EnsureWritable(path);

        var draft = Path.GetTempFileName();
        try
        {
            await using var whole = new FileStream(draft, FileMode.Open, FileAccess.ReadWrite);
            await write(whole);
            whole.Position = 0;
            // Copying, not moving, keeps a link, a device or the permissions of the file that is there.
            await using var target = new FileStream(path, FileMode.Create, FileAccess.Write);
            await whole.CopyToAsync(target);
        }
        finally
        {
            File.Delete(draft);
        }
    }

    public static Task WriteAsync(string? path, ReadOnlyMemory<byte> content) =>
        WriteAsync(path, stream => stream.WriteAsync(content).AsTask());
}
