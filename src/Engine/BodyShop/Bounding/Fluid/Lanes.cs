using EventSourcedLines.Engine.BodyShop.Compiled;
using EventSourcedLines.Engine.BodyShop.Solving;

namespace EventSourcedLines.Engine.BodyShop.Bounding.Fluid;

internal enum Lane
{
    /// <summary>Main work that only single platforms can do.</summary>
    Geometry,

    /// <summary>
    /// Other work of the tools that do geometry work, or else of the busiest tools: in practice, finishing.
    /// </summary>
    Main,

    /// <summary>Work of tools that share no task with those: in practice, studs.</summary>
    Side,
}

/// <summary>
/// Measures work as a fluid that can be divided at will. Work is rounded down and capacity up, so whatever a real line
/// can do, its fluid image can do too.
/// </summary>
internal sealed class Lanes
{
    /// <summary>No vehicle has more work than this, and no station more capacity.</summary>
    public const int Full = 1 << 28;

    private readonly Shop _shop;
    private readonly Job[] _jobs;
    private readonly bool[] _isMain;
    private readonly StepAllowance _allowance;
    private readonly double _ticksPerUnit;
    private readonly double _marginTicks;
    private readonly Dictionary<(bool, bool, int, long), double> _binCapacities = [];

    /// <param name="margin">
    /// The share of an average copy that each bin keeps free. Above 0, the fluid proves nothing.
    /// </param>
    public Lanes(Shop shop, double margin, StepAllowance allowance)
    {
        (_shop, _allowance) = (shop, allowance);
        _jobs = [.. shop.Vehicles.SelectMany(vehicle => vehicle.Jobs)];
        _ticksPerUnit = Math.Max(1, shop.Vehicles.Max(vehicle => vehicle.Jobs.Sum(Work))) / Full;
        _marginTicks = margin * _jobs.Sum(Work) / Math.Max(1, _jobs.Sum(job => job.Copies));

        var family = Enumerable.Range(0, shop.ToolIds.Length).ToArray();
        var geometryTools = _jobs.Where(job => job.Geometry).SelectMany(ToolsOf).Distinct().ToList();
        foreach (var tools in _jobs.Select(ToolsOf).Append(geometryTools))
        {
            var joined = tools.Select(tool => family[tool]).ToHashSet();
            family = Array.ConvertAll(family, label => joined.Contains(label) ? joined.Min() : label);
        }
        var main = geometryTools is [var first, ..]
            ? family[first]
            : _jobs.GroupBy(job => family[ToolsOf(job).First()]).MaxBy(jobs => jobs.Sum(Work))?.Key;
        _isMain = Array.ConvertAll(family, label => label == main);
    }

    public Lane LaneOf(Job job) =>
        job.Geometry ? Lane.Geometry
        : _isMain[ToolsOf(job).First()] ? Lane.Main
        : Lane.Side;

    public Amounts WorkOf(Job job)
    {
        var (work, lane) = ((int)(Work(job) / _ticksPerUnit * (1 - 1e-12)), LaneOf(job));
        return lane == Lane.Side ? new Amounts(0, 0, work) : new Amounts(job.Geometry ? work : 0, work, 0);
    }

    public Amounts CapacityOf(Outfit outfit)
    {
        var bins = Bin.At(_shop, 0, outfit, _shop.PerRobot).ToLookup(bin => _isMain[bin.Tool], CapacityOf);
        var main = Units(bins[true].Sum());
        return new Amounts(outfit.IsSinglePlatform ? main : 0, main, Units(bins[false].Sum()));
    }

    public int RoundDown(int capacity, CopySums sums) =>
        capacity is 0 or >= Full ? capacity : Math.Min(capacity, Units(sums.RoundDown(capacity * _ticksPerUnit)));

    public static long WorkOfCopy(Job job) => job.TransporterTimes.Contains(0) ? 0 : job.Shortest;

    private int Units(double ticks) => (int)Math.Min(Full, Math.Ceiling(ticks / _ticksPerUnit));

    private static IEnumerable<int> ToolsOf(Job job) =>
        Enumerable
            .Range(0, job.PlatformTimes.Length)
            .Where(tool => job.PlatformTimes[tool] != Job.Never || job.TransporterTimes[tool] != Job.Never);

    private static double Work(Job job) => (double)job.Copies * WorkOfCopy(job);

    /// <summary>The most work that whole copies of any one vehicle can put into the bin.</summary>
    private double CapacityOf(Bin bin)
    {
        var key = (bin.Outfit.Platform, bin.Outfit.Doubled, bin.Tool, bin.Capacity);
        if (!_binCapacities.TryGetValue(key, out var capacity))
            _binCapacities[key] = capacity = _shop.Vehicles.Max(vehicle => CapacityOf(bin, vehicle));
        return capacity;
    }

    private double CapacityOf(Bin bin, Vehicle vehicle)
    {
        _allowance.Spend(vehicle.Jobs.Length / 4);
        var jobs = vehicle.Jobs.Where(job => bin.TimeOf(job) is > 0 and < Job.Never).ToList();
        if (jobs.Count == 0)
            return 0;
        var ticks = new CopySums(jobs.ConvertAll(job => (bin.TimeOf(job), job.Copies))).RoundDown(bin.Capacity);
        var work = ticks * jobs.Max(job => (double)WorkOfCopy(job) / bin.TimeOf(job));
        // A bin that has time for all that it can do needs no margin.
        return ticks >= jobs.Sum(job => (double)job.Copies * bin.TimeOf(job))
            ? work
            : Math.Max(work / 2, work - _marginTicks);
    }
}
