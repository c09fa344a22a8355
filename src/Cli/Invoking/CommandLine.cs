using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.Text;
using EventSourcedLines.Cli.Commands;
using EventSourcedLines.Cli.Options;
using EventSourcedLines.Cli.Output;

namespace EventSourcedLines.Cli.Invoking;

/// <summary>The tree of commands, and how a command line is run.</summary>
internal static class CommandLine
{
    public static async Task<int> RunAsync(string[] args)
    {
        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        // A word that starts with @ is the user's own text, not the name of a file of arguments.
        var parsed = Root()
            .Parse(args is [] ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Action is ParseErrorAction)
            return Refuse(parsed, parsed.Errors.Select(error => error.Message));
        if (parsed.Action is not null || parsed.CommandResult.Command is not Verb verb)
            return await parsed.InvokeAsync();
        if (Verb.UnknownOptions(parsed) is [_, ..] unknown)
            return Refuse(parsed, unknown.Select(option => $"There is no option {option}."));

        try
        {
            await using var invocation = new Invocation(parsed);
            return (int)await verb.RunAsync(invocation);
        }
        catch (Exception error)
        {
            return (int)Errors.Report(error, parsed.GetValue(CommonOptions.Json));
        }
    }

    private static RootCommand Root()
    {
        var root = new RootCommand(
            "Designs robotic assembly lines, proves how good they are, and records how they came to be."
        )
        {
            SolveCommand.Define(),
            ServeCommands.Serve(),
            ServeCommands.Worker(),
            Group(
                "design",
                "Record, change, read and compare designs.",
                [
                    .. DesignEditCommands.All(),
                    .. DesignReadCommands.All(),
                    .. LayoutCommands.All(),
                    .. RevisionCommands.All(),
                    .. HistoryCommands.All(),
                ]
            ),
            Group("run", "Start, follow and cancel solver runs.", RunCommands.All()),
            Group("study", "Answer a question that takes many solves.", StudyCommands.All()),
            Group("times", "Record, prepare and check measured process times.", TimeSetCommands.All()),
            Group("audit", "Export and verify the record.", AuditCommands.All()),
            Group("key", "Make and revoke API keys.", KeyCommands.All()),
            HistoryCommands.Feed(),
        };
        var help = root.Options.OfType<HelpOption>().Single();
        help.Action = new HelpWithExample((SynchronousCommandLineAction)help.Action!);
        return root;
    }

    private static Command Group(string name, string description, IEnumerable<Verb> verbs)
    {
        var group = new Command(name, description);
        foreach (var verb in verbs)
            group.Subcommands.Add(verb);
        return group;
    }

    private static int Refuse(ParseResult parsed, IEnumerable<string> faults)
    {
        foreach (var fault in faults)
            Terminal.Say(fault);
        var words = new List<string>();
        for (
            var command = parsed.CommandResult.Command;
            command is not RootCommand;
            command = (Command)command.Parents.First()
        )
            words.Insert(0, command.Name);
        Terminal.Say($"See `{string.Join(' ', ["lines", .. words])} --help`.");
        return (int)ExitCode.BadInput;
    }

    private sealed class HelpWithExample(SynchronousCommandLineAction help) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            var exitCode = help.Invoke(parseResult);
            var command = parseResult.CommandResult.Command;
            var verb = command as Verb ?? command.Subcommands.OfType<Verb>().First();
            Console.WriteLine($"Example:\n  lines {verb.Example}");
            return exitCode;
        }
    }
}
