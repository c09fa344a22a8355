using System.CommandLine;
using System.CommandLine.Parsing;

namespace EventSourcedLines.Cli.Invoking;

/// <summary>A command that does something, with the example that its help shows.</summary>
internal sealed class Verb : Command
{
    private readonly Func<Invocation, Task<ExitCode>> _run;

    public Verb(
        string name,
        string description,
        string example,
        IEnumerable<Symbol> symbols,
        Func<Invocation, Task<ExitCode>> run
    )
        : base(name, description)
    {
        (Example, _run) = (example, run);
        foreach (var symbol in symbols)
        {
            if (symbol is Argument argument)
                Arguments.Add(argument);
            else
                Options.Add((Option)symbol);
        }
    }

    public string Example { get; }

    /// <summary>Mistyped options, which the parser would pass on as file names or other arguments.</summary>
    public static List<string> UnknownOptions(ParseResult parsed)
    {
        var afterDoubleDash = parsed
            .Tokens.SkipWhile(token => token.Type != TokenType.DoubleDash)
            .Select(token => token.Value);
        return
        [
            .. parsed
                .CommandResult.Children.OfType<ArgumentResult>()
                .SelectMany(argument => argument.Tokens)
                .Select(token => token.Value)
                .Where(word => word.StartsWith("--", StringComparison.Ordinal))
                .Except(afterDoubleDash),
        ];
    }

    public Task<ExitCode> RunAsync(Invocation invocation) => _run(invocation);
}
