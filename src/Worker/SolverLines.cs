using Google.Protobuf;

namespace EventSourcedLines.Worker;

/// <summary>
/// What a worker and its solver process say to each other: one tagged line for each message. Native libraries may
/// print to the same stream, so a line with no tag is ignored.
/// </summary>
internal static class SolverLines
{
    public const string Design = "@design ";
    public const string Options = "@options ";
    public const string Stop = "@stop";
    public const string Progress = "@progress ";
    public const string Result = "@result ";
    public const string Error = "@error ";

    public static string Of(string tag, IMessage message) => tag + Convert.ToBase64String(message.ToByteArray());

    public static T? Read<T>(string? line, string tag, MessageParser<T> parser)
        where T : class, IMessage<T> =>
        line?.StartsWith(tag, StringComparison.Ordinal) == true
            ? parser.ParseFrom(Convert.FromBase64String(line[tag.Length..]))
            : null;
}
