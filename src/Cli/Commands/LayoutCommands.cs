using System.CommandLine;
using System.Globalization;
using EventSourcedLines.Cli.Invoking;
using EventSourcedLines.Cli.Output;
using EventSourcedLines.Engine;
using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Formats;
using static EventSourcedLines.Cli.Options.CommonOptions;

namespace EventSourcedLines.Cli.Commands;

/// <summary>`lines design evaluate` and `lines design adopt`.</summary>
internal static class LayoutCommands
{
    private static readonly Option<string?> LayoutFile = Of<string?>(
        "--layout",
        "FILE",
        "A layout file or a station worksheet, as `design export --layout-only` writes them."
    );
    private static readonly Option<string[]> Moves = Of<string[]>(
        "--move",
        "TASK=STATION[.ROBOT]",
        "Move a task first. Repeatable."
    );
    private static readonly Option<string?> FromRun = Of<string?>("--run", "ID", "The run whose layout to adopt.");
    private static readonly Option<int> Point = Of<int>(
        "--point",
        "N",
        "The point to adopt, with its parameters, when the run is a study."
    );

    public static IEnumerable<Verb> All() =>
        [
            new(
                "evaluate",
                "Judge a layout or a move, storing nothing.",
                "design evaluate door --move 70=3",
                [Revision, LayoutFile, Moves, .. Reading],
                EvaluateAsync
            ),
            new(
                "adopt",
                "Make a run's layout, or one made by hand, the design's own.",
                "design adopt door --run 4f2a9c01d7e3b586",
                [Name, FromRun, Point, LayoutFile, Moves, .. Writing],
                AdoptAsync
            ),
        ];

    private static async Task<ExitCode> EvaluateAsync(Invocation invocation)
    {
        var (name, at) = Selectors.Revision(invocation.Get(Revision));
        return invocation.Print(await JudgeAsync(invocation, name, at), judged =>
            [
                .. LayoutText.Of(judged.Layout, judged.Evaluation),
                .. judged.Comparison is { Sentences.Count: > 0 }
                    ? ["", "Against the adopted layout:", .. ComparisonText.Of(judged.Comparison)]
                    : Array.Empty<string>(),
            ]
        );
    }

    private static async Task<ExitCode> AdoptAsync(Invocation invocation)
    {
        var request = new AdoptLayoutRequest { Name = invocation.Get(Name), Point = invocation.Get(Point) };
        var moves = invocation.Get(Moves) is [_, ..];
        if ((invocation.Get(FromRun) is null) != (moves || invocation.Get(LayoutFile) is not null))
            throw new BadInputException("", "Give --run, or else --layout or --move.");

        if (invocation.Get(FromRun) is { } run)
            request.Run = RunCommands.IdOf(run);
        else
        {
            var expected = invocation.Get(ExpectedRevision) is int revision and > 0
                ? new RevisionSelector { Revision = revision }
                : null;
            var judged = await JudgeAsync(invocation, request.Name, expected);
            // A move is made on the layout of one revision, and must not undo a newer one.
            (request.Layout, request.ExpectedRevision) = (judged.Layout, moves ? judged.Revision : 0);
            if (judged.Evaluation.Violations is [var first, ..] violations)
                Terminal.Say(
                    $"The layout has {Wording.Count(violations.Count, "violation")}, so it cannot be released. {first.Description}"
                );
        }
        return await invocation.SendAsync(request, designs => designs.AdoptLayoutAsync);
    }

    private static async Task<EvaluateLayoutResponse> JudgeAsync(
        Invocation invocation,
        string name,
        RevisionSelector? at
    )
    {
        var request = new EvaluateLayoutRequest
        {
            Name = name,
            At = at,
            Layout = invocation.Get(LayoutFile) is { } path ? LayoutReader.Read(LocalFiles.Read(path)) : null,
            Moves = { (invocation.Get(Moves) ?? []).Select(MoveOf) },
        };
        return await (await invocation.ServiceAsync()).Designs.EvaluateLayoutAsync(request, invocation.Call);
    }

    private static Move MoveOf(string text)
    {
        var at = text.LastIndexOf('=');
        var numbers = text[(at + 1)..]
            .Split('.')
            .Select(part => int.TryParse(part, CultureInfo.InvariantCulture, out var number) ? number : 0)
            .ToList();
        return at > 0 && numbers is [> 0] or [> 0, > 0]
            ? new Move
            {
                Task = text[..at],
                Station = numbers[0],
                Robot = numbers.ElementAtOrDefault(1),
            }
            : throw new BadInputException(
                Moves.Name,
                $"\"{text}\" is not a move. Write 7=3 for task 7 to station 3, or 7=3.2 for its second robot."
            );
    }
}
