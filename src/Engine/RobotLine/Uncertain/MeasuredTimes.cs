using EventSourcedLines.Engine.Validation;
using Kind = EventSourcedLines.Contracts.TimeDistribution.KindOneofCase;

namespace EventSourcedLines.Engine.RobotLine.Uncertain;

/// <summary>Joins designs and sets of measured times. No method changes its arguments.</summary>
public static class MeasuredTimes
{
    public const int MostSeries = 20_000;
    public const int MostSamples = 5_000_000;
    public const int MostCopies = 1_000_000;

    /// <summary>One measurement says nothing about spread.</summary>
    public const int FewestSamples = 2;

    /// <summary>Faults that forbid storing the set.</summary>
    public static IReadOnlyList<Fault> Validate(TimeSet set) => TimeSetValidator.Validate(set);

    /// <summary>
    /// The design with every task that has a series marked as measured. The link is the caller's to set.
    /// </summary>
    /// <param name="notes">Gets what a planner should know, in sentences.</param>
    /// <exception cref="BadInputException">The set is not valid, or its ids do not suit the design.</exception>
    public static Design Use(Design design, TimeSet set, ICollection<string>? notes = null)
    {
        EnsureRobotLine(design);
        BadInputException.ThrowIfAny(set, Validate(set));
        var used = design.Clone();
        used.MeasuredTimes = null;
        var matches = Match(used, set);
        var isPool = design.Tasks.Any(task => task.Distribution?.Standard is not null);
        if (!isPool)
            RefuseStrangers(design, set, matches);
        foreach (var (task, series) in matches)
        {
            EnsureEnough(task, series);
            if (task.Distribution?.Measured is not { } measured || SeriesIdOf(task.Id, measured) != series.Id)
                task.Distribution = new TimeDistribution { Measured = new MeasuredTime() };
        }

        if (matches.Count > 0)
            notes?.Add($"{matches.Count} of {Wording.Count(design.Tasks.Count, "task")} take their measured times.");
        if (Strangers(set, matches) is [_, ..] strangers)
            notes?.Add(
                isPool
                    ? $"{strangers.Count} series name no task. A simulation study draws from them."
                    : $"Not used, since they name no task: series {Wording.List(strangers)}."
            );
        if (matches.FindAll(match => match.Task.Times.Count > 0) is [_, ..] typed)
            notes?.Add(
                $"Times by robot type stay the means, and the measurements give their shape: "
                    + $"{Wording.List(typed.Select(match => match.Task.Id))}."
            );
        return used;
    }

    /// <summary>The design with the measurements that it needs inside it, as solvers and evaluators take it.</summary>
    /// <exception cref="BadInputException">The design names a series that the set lacks.</exception>
    public static Design Resolve(Design design, TimeSet set)
    {
        var named = NamedSeries(design).ToList();
        var known = set.Series.Select(series => series.Id).ToHashSet();
        BadInputException.ThrowIfAny(
            design,
            named
                .Where(use => !known.Contains(use.Series))
                .Select(use => new Fault(use.Field, $"The time set has no series {use.Series}."))
        );

        // A simulation study draws from the whole set. Series are shared, since a set can be large and never changes.
        var isPool = design.Tasks.Any(task => task.Distribution?.Standard is not null);
        var needed = named.Select(use => use.Series).ToHashSet();
        var resolved = design.Clone();
        resolved.MeasuredTimes =
            isPool || needed.Count > 0
                ? new TimeSet { Series = { set.Series.Where(series => isPool || needed.Contains(series.Id)) } }
                : null;
        return resolved;
    }

    /// <summary>
    /// Judges a layout under new measurements, taken as they are. A task without any keeps the time that the design
    /// gives it, so a linked design is resolved first. The figure "measured_tasks" counts the others.
    /// </summary>
    /// <exception cref="BadInputException">The set is not valid, or its ids do not suit the design.</exception>
    public static Evaluation Check(Design design, Layout layout, TimeSet set)
    {
        EnsureRobotLine(design);
        BadInputException.ThrowIfAny(set, Validate(set));
        var measured = design.Clone();
        var matches = Match(measured, set);
        RefuseStrangers(design, set, matches);
        foreach (var (task, series) in matches)
        {
            EnsureEnough(task, series);
            Overwrite(task, series);
        }
        var evaluation = LineModels.Evaluate(measured, layout);
        evaluation.Figures.Add(new Figure { Name = "measured_tasks", Value = matches.Count });
        return evaluation;
    }

    internal static string SeriesIdOf(string ownerId, MeasuredTime measured) =>
        measured.Series.Length > 0 ? measured.Series : ownerId;

    /// <summary>Each series that a task or a shape names, with the field that names it.</summary>
    internal static IEnumerable<(string Series, string Field)> NamedSeries(Design design)
    {
        var owners = design
            .Tasks.Select((task, index) => (task.Id, task.Distribution, List: "tasks", Index: index))
            .Concat(design.Shapes.Select((shape, index) => (shape.Id, shape.Distribution, "shapes", index)));
        foreach (var (id, distribution, list, index) in owners)
        {
            if (distribution?.KindCase == Kind.Measured)
                yield return (SeriesIdOf(id, distribution.Measured), $"{list}[{index}].distribution.measured");
            else if (distribution?.Standard is { Series.Length: > 0 } standard)
                yield return (standard.Series, $"{list}[{index}].distribution.standard.series");
        }
    }

    /// <summary>
    /// Gives the task these times, unscaled: they were taken on the robot and the products that it has.
    /// </summary>
    internal static void Overwrite(LineTask task, TimeSeries series)
    {
        task.Distribution = new TimeDistribution { Samples = new TimeSamples { Values = { series.Samples } } };
        var mean = series.Samples.Average(seconds => Ticks.FromSeconds(seconds)) / Ticks.PerSecond;
        foreach (var type in task.Times.Keys.ToList())
            task.Times[type] = mean;
        foreach (var (variant, own) in task.Variants.ToList())
            if (own.Time > 0 || own.Times.Values.Any(seconds => seconds > 0))
                task.Variants.Remove(variant);
    }

    private static void EnsureRobotLine(Design design)
    {
        if (design.LineModelCase is not (Design.LineModelOneofCase.None or Design.LineModelOneofCase.RobotLine))
            throw new BadInputException(
                "time_set",
                $"Measured times are for robot lines, and this design is a {Wording.Name(design.LineModelCase)}."
            );
    }

    private static void EnsureEnough(LineTask task, TimeSeries series)
    {
        if (series.Samples.Count < FewestSamples)
            throw new BadInputException(
                "series",
                $"Task {task.Id} has only one measurement; a risk needs at least {FewestSamples}."
            );
    }

    private static List<(LineTask Task, TimeSeries Series)> Match(Design design, TimeSet set)
    {
        var byId = set.Series.ToDictionary(series => series.Id);
        var matches = new List<(LineTask, TimeSeries)>();
        foreach (var task in design.Tasks)
        {
            var named = task.Distribution?.Measured is { } measured ? SeriesIdOf(task.Id, measured) : task.Id;
            if ((byId.GetValueOrDefault(named) ?? byId.GetValueOrDefault(task.Id)) is { } series)
                matches.Add((task, series));
        }
        return matches;
    }

    private static List<string> Strangers(TimeSet set, List<(LineTask Task, TimeSeries Series)> matches) =>
        [.. set.Series.Select(series => series.Id).Except(matches.Select(match => match.Series.Id))];

    // A plant's set may hold other lines too. But while a task is left without measurements, any series that names no
    // task may be a misspelling of it, and the planner would believe that its spread had been counted.
    private static void RefuseStrangers(Design design, TimeSet set, List<(LineTask Task, TimeSeries Series)> matches)
    {
        var matched = matches.Select(match => match.Task.Id).ToHashSet();
        var saysWhichAreMeasured = design.Tasks.Any(task => task.Distribution?.Measured is not null);
        var left = design
            .Tasks.Where(task => !matched.Contains(task.Id))
            .Where(task => !saysWhichAreMeasured || task.Distribution?.Measured is not null)
            .Select(task => task.Id)
            .ToList();
        var strangers = Strangers(set, matches).Except(NamedSeries(design).Select(use => use.Series)).ToList();
        if (left.Count > 0 && strangers.Count > 0)
            throw new BadInputException(
                "series",
                $"The measurements name {Wording.List(strangers)}, which the design has no task for, "
                    + $"and there are none for {Wording.Named("task", left)}. "
                    + "Correct the ids, or leave those series out."
            );
    }
}
