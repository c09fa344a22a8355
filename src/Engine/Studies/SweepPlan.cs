using System.Globalization;
using EventSourcedLines.Engine.Fields;
using EventSourcedLines.Engine.Solving;
using EventSourcedLines.Engine.Validation;
using Google.Protobuf.Reflection;

namespace EventSourcedLines.Engine.Studies;

/// <summary>Solves every point of a sweep in one wave. The first axis varies fastest.</summary>
internal sealed class SweepPlan(Design design, SolveOptions options, ParameterSweep sweep) : IStudyPlan
{
    private const int MostPoints = 400;
    private const string Field = "options.study.sweep.axes";

    /// <summary>A sweep of the cycle time or the stations decides which of the two is the usual objective.</summary>
    public static Design AtFirstPoint(Design design, ParameterSweep? sweep) =>
        sweep is null
            ? design
            : StudyPlans.DesignFor(
                design,
                sweep.Axes.Where(axis => axis.Values.Count > 0).Select(axis => SettingOf(axis, axis.Values[0]))
            );

    public IEnumerable<Fault> Validate()
    {
        if (sweep.Axes.Count is < 1 or > 2)
            return [new Fault(Field, $"A sweep varies one or two parameters, not {sweep.Axes.Count}.")];
        var count = sweep.Axes.Aggregate(1L, (product, axis) => product * axis.Values.Count);
        if (count is < 1 or > MostPoints)
            return [new Fault(Field, $"The sweep has {count} points; it must have from 1 to {MostPoints}.")];
        if (sweep.Axes is [var first, var second] && first.Path == second.Path)
            return [new Fault(Field, $"Both axes vary {first.Path}.")];
        return sweep.Axes.SelectMany(AxisFaults).ToList() is [_, ..] faults
            ? faults
            : Coordinates().SelectMany(PointFaults).Take(3);
    }

    public IReadOnlyList<StudyTrial> NextTrials(IReadOnlyList<SolvedTrial> solved) =>
        solved.Count > 0
            ? []
            :
            [
                .. Coordinates()
                    .Select(point => new StudyTrial { Settings = { SettingsAt(point) }, Options = options }),
            ];

    public StudyResult Summarise(IReadOnlyList<SolvedTrial> solved)
    {
        var coordinates = Coordinates().ToList();
        var result = new StudyResult
        {
            Axes = { sweep.Axes.Select(axis => axis.Path) },
            Points = { solved.Select(trial => StudyPlans.PointOf(trial, coordinates[trial.Number - 1])) },
            Intervals = { SweepIntervals.Find(design, solved, sweep.Axes[0].Values.Count) },
        };
        var open =
            coordinates.Count - result.Points.Count(point => point.Quality is Quality.Optimal or Quality.Infeasible);
        result.Proved = open == 0;
        if (open > 0)
            result.Notes.Add(
                $"Not proved: {open} of {coordinates.Count} points. A longer time limit may move the intervals."
            );
        return result;
    }

    private IEnumerable<double[]> Coordinates() =>
        sweep.Axes is [var first, var second]
            ? second.Values.SelectMany(row => first.Values.Select(value => new[] { value, row }))
            : sweep.Axes[0].Values.Select(value => new[] { value });

    private IEnumerable<Setting> SettingsAt(double[] point) => sweep.Axes.Zip(point, SettingOf);

    private static Setting SettingOf(SweepAxis axis, double value) =>
        new() { Path = axis.Path, Value = value.ToString("R", CultureInfo.InvariantCulture) };

    private IEnumerable<Fault> AxisFaults(SweepAxis axis, int index)
    {
        var field = FieldSlot.At(design.Clone(), axis.Path).ValueField;
        if (field.IsRepeated || field.FieldType is not (FieldType.Double or FieldType.Int32 or FieldType.Int64))
            yield return new Fault($"{Field}[#{index + 1}].path", $"The field {axis.Path} does not hold a number.");
        if (axis.Values.Zip(axis.Values.Skip(1)).Any(pair => pair.First >= pair.Second))
            yield return new Fault($"{Field}[#{index + 1}].values", $"The values of {axis.Path} must rise.");
    }

    private IEnumerable<Fault> PointFaults(double[] point)
    {
        var settings = SettingsAt(point).ToList();
        try
        {
            var changed = StudyPlans.DesignFor(design, settings);
            DesignValidator.Ensure(changed);
            LineSolver.Complete(changed, options);
            return [];
        }
        catch (BadInputException refusal)
        {
            var place = Wording.List(settings.Select(setting => $"{setting.Path}={setting.Value}"));
            return refusal.Faults.Select(fault => fault with { Description = $"At {place}: {fault.Description}" });
        }
    }
}
