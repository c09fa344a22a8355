using System.CommandLine;

namespace EventSourcedLines.Cli.Options;

/// <summary>The options and arguments that many commands share.</summary>
internal static class CommonOptions
{
    public static readonly Option<string?> Server = Of<string?>(
        "--server",
        "ADDRESS",
        "The gRPC address of a server. Default: LINES_SERVER, or else the local home."
    );
    public static readonly Option<bool> Json = Flag("--json", "Print each result as one line of protobuf JSON.");
    public static readonly Option<string?> Reason = Of<string?>("--reason", "TEXT", "Why, for the history.");
    public static readonly Option<string?> RequestId = Of<string?>(
        "--request-id",
        "ID",
        "Repeating a command with the same id stores nothing new."
    );
    public static readonly Option<int?> ExpectedRevision = Of<int?>(
        "--expected-revision",
        "N",
        "Fail unless this is the current revision."
    );
    public static readonly Option<string?> Output = Of<string?>(
        "--output",
        "FILE",
        "Write to this file instead of standard output."
    );
    public static readonly Option<int?> Limit = Of<int?>("--limit", "N", "List at most this many.");

    public static readonly Argument<string> Name = Word("design", "The design's name.");
    public static readonly Argument<string> Revision = Word(
        "design",
        "The design's name, with @REVISION, @RELEASE or @INSTANT for an earlier state."
    );

    public static Symbol[] Reading => [Server, Json];

    public static Symbol[] Writing => [Reason, ExpectedRevision, RequestId, Server, Json];

    public static Option<T> Of<T>(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };

    public static Option<bool> Flag(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.Zero };

    public static Argument<string> Word(string name, string description) => new(name) { Description = description };

    public static Argument<string?> OptionalWord(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.ZeroOrOne };

    public static Argument<string[]> Words(string name, string description, bool required = true) =>
        new(name) { Description = description, Arity = required ? ArgumentArity.OneOrMore : ArgumentArity.ZeroOrMore };
}
