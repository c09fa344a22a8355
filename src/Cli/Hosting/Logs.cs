using Microsoft.Extensions.Logging;

namespace EventSourcedLines.Cli.Hosting;

/// <summary>Logs go to standard error: as text on a terminal, and else as one JSON object a line.</summary>
internal static class Logs
{
    public static ILoggerFactory Create(LogLevel least) =>
        LoggerFactory.Create(logs =>
        {
            logs.SetMinimumLevel(least).AddFilter("Microsoft", LogLevel.Warning).AddFilter("Grpc", LogLevel.Warning);
            // The command reports a failed start itself, in one line.
            logs.AddFilter("Microsoft.Extensions.Hosting", LogLevel.None);
            // It warns that the cookie keys are not encrypted. Their folder is private, like that of the signing key.
            logs.AddFilter("Microsoft.AspNetCore.DataProtection", LogLevel.Error);
            logs.AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace);
            if (Console.IsErrorRedirected)
                logs.AddJsonConsole(json => (json.TimestampFormat, json.UseUtcTimestamp) = ("O", true));
            else
                logs.AddSimpleConsole(text => (text.SingleLine, text.TimestampFormat) = (true, "HH:mm:ss "));
        });
}
