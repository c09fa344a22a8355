using System.Globalization;
using EventSourcedLines.Engine.Fields;
using EventSourcedLines.Engine.RobotLine.Uncertain;
using EventSourcedLines.Engine.Statistics;

namespace EventSourcedLines.Engine.Studies.Simulations;

/// <summary>
/// Makes the designs that a simulation balances. A replication's joints follow from the seed and its number alone, and
/// are the same at every limit, so that the limits differ by nothing else. Threads share it.
/// </summary>
internal sealed class StandIns
{
    private readonly Design _bare;
    private readonly TimeSet _set;
    private readonly List<TimeSeries> _joints;
    private readonly double[] _tails;
    private readonly int _seed;

    public StandIns(Design design, int seed)
    {
        (_bare, _seed) = (design.Clone(), seed);
        LineModels.ApplyDefault(_bare);
        (_set, _bare.MeasuredTimes) = (_bare.MeasuredTimes, null);
        _joints = [.. _set.Series.Where(IsUsable)];
        _tails = Weighted.Tails(_joints.ConvertAll(joint => (double)Math.Max(1, joint.Copies)));
    }

    public int JointCount => _joints.Count;

    public static bool IsDrawn(LineTask task) => task.Distribution?.Standard is not null;

    public static bool IsUsable(TimeSeries series) => series.Samples.Count >= MeasuredTimes.FewestSamples;

    /// <param name="replication">From 0.</param>
    public Design Drawn(double limit, int replication)
    {
        var (design, random) = (At(limit), Seeds.For(_seed, replication));
        foreach (var task in design.Tasks.Where(IsDrawn))
            task.Distribution.Standard.Series = _joints[Weighted.Pick(_tails, random)].Id;
        return design;
    }

    /// <summary>What turns the study's design into that of a replication.</summary>
    public IEnumerable<Setting> SettingsOf(double limit, int replication) =>
        Drawn(limit, replication)
            .Tasks.Where(IsDrawn)
            .Select(task => new Setting
            {
                Path = $"{FieldPath.OfTask(task.Id)}.distribution.standard",
                Value = task.Distribution.Standard.ToString(),
            })
            .Prepend(
                new Setting { Path = RiskSettings.LimitPath, Value = limit.ToString("R", CultureInfo.InvariantCulture) }
            );

    /// <summary>The design under the normal assumption.</summary>
    public Design Normal(double limit)
    {
        var design = At(limit);
        foreach (var task in design.Tasks.Where(IsDrawn))
            task.Distribution.Standard.Series = "";
        return design;
    }

    public Design Actual(double limit, TimeSet actual)
    {
        var (design, byId) = (At(limit), actual.Series.ToDictionary(series => series.Id));
        foreach (var task in design.Tasks)
            if (byId.TryGetValue(task.Id, out var series) && IsUsable(series))
                MeasuredTimes.Overwrite(task, series);
        return design;
    }

    private Design At(double limit)
    {
        var design = _bare.Clone();
        design.MeasuredTimes = _set;
        (design.RobotLine.Risk ??= new RiskLimit()).Limit = limit;
        return design;
    }
}
