using EventSourcedLines.Engine.Statistics;
using Google.Protobuf;

namespace EventSourcedLines.Engine.Studies.Simulations;

/// <summary>One balancing of a simulation that found a layout.</summary>
/// <param name="Number">From 0.</param>
/// <param name="Point">Its <see cref="StudyPoint"/>, packed, since thousands are kept and one is needed.</param>
internal sealed record Replication(int Number, double Z, ByteString Point);

/// <summary>The replications of one risk limit, in the order of their numbers, and the rule that ends them.</summary>
internal sealed class LimitSeries(double limit, Simulation settings)
{
    private static readonly double[] WatchedPercentiles = [5, 95];

    private readonly List<Replication> _found = [];

    public double Limit => limit;

    /// <summary>With or without a layout.</summary>
    public int Count { get; private set; }

    public int WithoutLayout => Count - _found.Count;

    public bool IsStable { get; private set; }

    public bool IsOver =>
        IsStable || Count >= settings.MaxReplications || (Count >= settings.MinReplications && _found.Count == 0);

    /// <summary>The replication whose z is nearest the chosen percentile; of equals, the first.</summary>
    public Replication? Selected =>
        _found.Count > 0 && ZOfFirst(_found.Count).Percentile(settings.SelectedPercentile) is var target
            ? _found.MinBy(replication => Math.Abs(replication.Z - target))
            : null;

    /// <param name="found">The next replication, or null when it found no layout.</param>
    public void Add(Replication? found)
    {
        Count++;
        if (found is not null)
            _found.Add(found);
        var beyond = Count - settings.MinReplications;
        if (beyond >= 0 && (beyond % settings.ReplicationStep == 0 || Count == settings.MaxReplications))
            IsStable = HasHeldStill();
    }

    public SimulatedLimit Summary(bool withEveryZ)
    {
        var summary = new SimulatedLimit
        {
            RiskLimit = limit,
            Replications = Count,
            Stable = IsStable,
        };
        if (Selected is not { } selected)
            return summary;
        var z = ZOfFirst(_found.Count);
        (summary.P5, summary.P50, summary.P95) = (z.Percentile(5), z.Median, z.Percentile(95));
        (summary.SelectedReplication, summary.SelectedZ) = (selected.Number + 1, selected.Z);
        if (withEveryZ)
            summary.Z.Add(_found.Select(replication => replication.Z));
        return summary;
    }

    private SortedSamples ZOfFirst(int count) => new(_found.Take(count).Select(replication => replication.Z));

    private bool HasHeldStill()
    {
        if (_found.Count <= settings.StabilityWindow)
            return false;
        var history = Enumerable
            .Range(_found.Count - settings.StabilityWindow, settings.StabilityWindow + 1)
            .Select(ZOfFirst);
        return history
            .Zip(history.Skip(1))
            .All(pair =>
                WatchedPercentiles.All(percent =>
                    Math.Abs(pair.Second.Percentile(percent) / pair.First.Percentile(percent) - 1)
                    < settings.StabilityTolerance
                )
            );
    }
}
