using EventSourcedLines.Engine;
using EventSourcedLines.Engine.Comparing;
using EventSourcedLines.Formats.Reports;

namespace EventSourcedLines.Cli.Output;

/// <summary>Runs as text.</summary>
internal static class RunText
{
    /// <summary>The verdict and the layout.</summary>
    public static IEnumerable<string> Of(Run run)
    {
        if (run.Result is not { } result)
            return [run.HasEnded ? "No layout." : "No layout yet."];
        var verdict =
            $"{ChangeSentences.Sentence(RecordText.Standing(run.Options, result))} The search took {result.SolveSeconds:0.00} s.";
        if (result.Study is { } study)
            return [verdict, .. StudyText.Of(run.Options, study)];
        return result.Layout is null
            ? [verdict]
            : [verdict, "", .. LayoutText.Of(result.Layout, result.Evaluation), .. StationDetails.Of(result.Terms)];
    }

    public static IEnumerable<string> InFull(Run run) => [.. Facts(run), "", .. Of(run)];

    public static IEnumerable<string> Facts(Run run)
    {
        var (options, attempt) = (run.Options, run.Attempt);
        string[][] rows =
        [
            ["Run", $"{run.Id}, {Wording.Name(run.State)}, requested {Terminal.Instant(run.CreateTime)}"],
            ["Inputs", $"{run.DesignName}@{run.DesignRevision}, hash {run.InputsHash}"],
            [
                "Options",
                $"objective {Wording.Name(options.Objective)}, method {options.Method}, seed {options.Seed}, time limit {Wording.Seconds(options.TimeLimit)}"
                    + (options.WorkLimit > 0 ? $", work limit {options.WorkLimit}" : ""),
            ],
            [
                "Solver",
                attempt is null
                    ? ""
                    : $"{attempt.Solver} {attempt.SolverVersion}, {Wording.Count(attempt.Threads, "thread")} on {attempt.Worker}, attempt {attempt.Number}",
            ],
            ["Settings", string.Join(", ", run.Settings.Select(setting => $"{setting.Path}={setting.Value}"))],
            ["Study", run.TrialCount > 0 ? RecordText.Trials(run) : run.Study],
            ["Error", run.Error],
            ["Why", run.Result?.Explanation ?? ""],
        ];
        return Terminal.Columns(rows.Where(row => row[1].Length > 0));
    }

    public static IEnumerable<string> Table(IReadOnlyList<Run> runs) =>
        Terminal.Columns([
            ["Run", "Design", "State", "Requested", "Result"],
            .. runs.Select(run =>
                new[]
                {
                    run.Id,
                    $"{run.DesignName}@{run.DesignRevision}",
                    Wording.Name(run.State),
                    Terminal.Instant(run.CreateTime),
                    run.TrialCount > 0 ? $"a study, {RecordText.Trials(run)}"
                    : run.Result is null ? run.Error
                    : RecordText.Standing(run.Options, run.Result),
                }
            ),
        ]);
}
