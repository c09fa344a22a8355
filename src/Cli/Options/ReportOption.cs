using System.CommandLine;
using System.Text;
using EventSourcedLines.Cli.Invoking;
using EventSourcedLines.Cli.Output;
using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Formats.Reports;

namespace EventSourcedLines.Cli.Options;

/// <summary>`--report FILE.html`</summary>
internal static class ReportOption
{
    public static readonly Option<string?> File = CommonOptions.Of<string?>(
        "--report",
        "FILE.html",
        "Also write a report with charts, as one self-contained file."
    );

    /// <summary>Refuses a bad path before any work is spent on the report.</summary>
    public static void Check(Invocation invocation, int subjects = 1)
    {
        if (invocation.Get(File) is not { } path)
            return;
        if (subjects > 1)
            throw new BadInputException(File.Name, "A report shows one line. Solve one file at a time.");
        // A forgotten value would otherwise let the option take a design file's name, and overwrite it.
        var isHtml = Path.GetExtension(path).ToLowerInvariant() is ".html" or ".htm";
        if (path == "-" || (!isHtml && System.IO.File.Exists(path)))
            throw new BadInputException(
                File.Name,
                $"The report cannot go to \"{path}\". Name a file that ends in .html."
            );
        LocalFiles.EnsureWritable(path);
    }

    public static async Task WriteAsync(Invocation invocation, Func<Task<string>> report)
    {
        if (invocation.Get(File) is not { } path)
            return;
        Check(invocation);
        await LocalFiles.WriteAsync(path, Encoding.UTF8.GetBytes(await report()));
        Terminal.Say($"The report is in {path}.");
    }

    public static Task WriteAsync(Invocation invocation, Run run) =>
        WriteAsync(invocation, async stored => await Report.OfAsync(await stored.WithDesignAsync(run)));

    /// <summary>For a report that needs more from the service than the command has fetched.</summary>
    public static Task WriteAsync(Invocation invocation, Func<StoredLines, Task<string>> report) =>
        WriteAsync(invocation, async () =>
        {
            var service = await invocation.ServiceAsync();
            return await report(new StoredLines(service.Designs, service.Runs, invocation.Stop));
        });
}
