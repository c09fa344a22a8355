using System.Collections.Concurrent;
using EventSourcedLines.Engine.RobotLine.Uncertain;
using EventSourcedLines.Engine.RobotLine.Uncertain.Evaluating;
using EventSourcedLines.Engine.RobotLine.Uncertain.Solving;
using EventSourcedLines.Engine.Solving;
using Google.Protobuf;

namespace EventSourcedLines.Engine.Studies.Simulations;

/// <summary>
/// The process-time study of Stade and colleagues (2024), as one solve. Each replication runs on one thread with a
/// fixed amount of work, and is counted in the order of its number, so the result does not depend on the threads.
/// </summary>
internal sealed class SimulationStudy
{
    private const int ReplicationsInBatch = 10;

    // So that parts of a search go by work and not by the clock. No replication gets near it.
    private const long AmpleWork = 1L << 40;

    private readonly Search _search;
    private readonly Simulation _settings;
    private readonly StandIns _standIns;
    private readonly SolveOptions _forEach;
    private readonly List<LimitSeries> _series;

    /// <param name="search">Its options hold a valid simulation.</param>
    public SimulationStudy(Search search)
    {
        (_search, _settings) = (search, search.Options.Study.Simulation);
        _standIns = new StandIns(search.Design, search.Options.Seed);
        _series = [.. _settings.RiskLimits.Select(limit => new LimitSeries(limit, _settings))];
        _forEach = search.Options.Clone();
        (_forEach.Study, _forEach.StartingLayout, _forEach.Threads, _forEach.WorkLimit) = (null, null, 1, AmpleWork);
    }

    /// <param name="onProgress">Gets the counts and percentiles so far, without points.</param>
    public StudyResult Run(Action<StudyResult>? onProgress)
    {
        while (_series.FindAll(series => !series.IsOver) is [_, ..] open && !_search.ShouldStop)
        {
            RunBatch(open);
            onProgress?.Invoke(Summary(withEveryZ: false));
        }

        var result = Summary(withEveryZ: true);
        result.Points.Add(_series.Select(PointOf));
        result.Notes.Add(Notes());
        if (_settings.ActualTimes is { } actual)
            new NormalComparison(_standIns, actual, Balance).Score(result);
        return result;
    }

    private void RunBatch(List<LimitSeries> open)
    {
        // A batch ends where stability is next judged, so that none of it is wasted.
        var done = open[0].Count;
        var beyond = done - _settings.MinReplications;
        var untilJudged = beyond < 0 ? -beyond : _settings.ReplicationStep - beyond % _settings.ReplicationStep;
        var size = Math.Min(
            Math.Min(untilJudged, _settings.MaxReplications - done),
            Math.Max(ReplicationsInBatch, _search.Threads)
        );

        var jobs = Enumerable
            .Range(done, size)
            .SelectMany(number => open, (number, series) => (Number: number, Series: series))
            .ToList();
        var outcomes = new (bool IsDone, Replication? Found)[jobs.Count];
        Parallel.ForEach(
            Partitioner.Create(Enumerable.Range(0, jobs.Count), EnumerablePartitionerOptions.NoBuffering),
            new ParallelOptions { MaxDegreeOfParallelism = _search.Threads },
            job => outcomes[job] = Replicate(jobs[job].Series.Limit, jobs[job].Number)
        );
        foreach (var ((_, series), (_, found)) in jobs.Zip(outcomes).TakeWhile(job => job.Second.IsDone))
            series.Add(found);
    }

    private (bool IsDone, Replication? Found) Replicate(double limit, int number)
    {
        if (Balance(_standIns.Drawn(limit, number)) is not { } result)
            return (false, null);
        if (result.Layout is null)
            return (true, null);
        var point = new StudyPoint
        {
            Quality = Quality.Feasible,
            Objective = result.Objective,
            Figures = { result.Evaluation.Figures },
            Layout = result.Layout,
        };
        return (true, new Replication(number, RiskEvaluator.TieBreak(point.Figures)!.Value, point.ToByteString()));
    }

    // Null when the study was stopped, since the layout would then depend on the moment.
    private SolveResult? Balance(Design design)
    {
        if (_search.ShouldStop)
            return null;
        var inner = _search.Inner(design, _forEach);
        if (_forEach.Method == LineSolver.DefaultMethod)
            new RiskSolver(inner).Sketch();
        else
            UncertainRobotLine.Solve(inner);
        _search.Spend(inner.WorkDone);
        return inner.ShouldStop ? null : inner.Result();
    }

    private StudyResult Summary(bool withEveryZ) =>
        new()
        {
            Axes = { RiskSettings.LimitPath },
            Simulation = new SimulationResult { Limits = { _series.Select(series => series.Summary(withEveryZ)) } },
        };

    private StudyPoint PointOf(LimitSeries series)
    {
        var point = new StudyPoint { Quality = Quality.Unknown };
        if (series.Selected is { } selected)
        {
            point = StudyPoint.Parser.ParseFrom(selected.Point);
            point.Settings.Add(_standIns.SettingsOf(series.Limit, selected.Number));
        }
        point.Coordinates.Add(series.Limit);
        return point;
    }

    private IEnumerable<string> Notes()
    {
        yield return $"Each layout meets its limit with the joints that were drawn for it, from {Wording.Count(_standIns.JointCount, "joint")}. "
            + "Adopting it records them in the design.";
        foreach (var series in _series)
        {
            var (at, count) = (
                $"At a limit of {RiskSettings.Percent(series.Limit)}",
                Wording.Count(series.Count, "replication")
            );
            if (!series.IsOver)
                yield return $"{at}, the study was stopped after {count}, before z was stable.";
            else if (!series.IsStable && series.Selected is not null)
                yield return $"{at}, z was not yet stable after {count}.";
            if (series.WithoutLayout > 0)
                yield return $"{at}, {series.WithoutLayout} of {count} found no layout, and z leaves them out. Allow more stations or a longer cycle.";
        }
    }
}
