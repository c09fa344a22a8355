using System.Runtime.Intrinsics;
using EventSourcedLines.Engine.CellLine.Bounding;
using EventSourcedLines.Engine.CellLine.Compiled;

namespace EventSourcedLines.Engine.CellLine.Exact;

/// <summary>
/// What a station with some kit must take on, so that the budget left after it buys room for the rest.
/// </summary>
internal sealed class Quota
{
    private readonly bool _hasTurntable;
    private readonly double _loading;
    private readonly long _leastWeight;
    private readonly int _stationsLeft;
    private readonly int _ofTypeLeft;
    private readonly Vector256<double> _bestRate;

    // The rest can have no turntable, or have one, or do without a loader because this station loads everything.
    private readonly Vector256<double> _ifPlain;
    private readonly Vector256<double> _ifTurning;
    private readonly Vector256<double> _ifAllLoaded = Vector256.Create(double.MaxValue);

    /// <param name="budget">For the later stations of the same type.</param>
    /// <param name="stationsLeft">The most stations of all types that can follow.</param>
    public Quota(
        RestBound restBound,
        Prospect prospect,
        int type,
        Kit kit,
        Totals budget,
        int stationsLeft,
        CandidateTask[] candidates
    )
    {
        var (left, prices, market) = (prospect.Types[type], prospect.Prices, restBound.Markets[type]);
        (_hasTurntable, _loading, _stationsLeft) = (kit.Turntable, left.Loading, stationsLeft);

        // A station with the dearer handler is only worth trying for a product that needs it, as all later ones will.
        var isStrong = kit.Lifts > restBound.LightWeight;
        if (isStrong && restBound.WeakerHandlerIsCheaper)
            (_leastWeight, prices) = (restBound.LightWeight + 1, prices with { Cell = prices.Cell + prices.Heavy });
        else
            budget -= Math.Max(0, left.HeavyCells - (isStrong ? kit.Cells : 0)) * prices.Heavy;

        var withLoading = left.Room + Vector256.Create(left.Loading);
        var rounding = withLoading * 1e-11;
        var loaders = left.Loaders - (kit.Loader == Handler.Unspecified ? 0 : kit.Cells);
        var reach = market.Buy(
            budget - Math.Max(left.Loading > 0 ? 1 : 0, loaders) * prices.Loader,
            prices,
            withLoading
        );
        (_ifPlain, _ifTurning) = (withLoading - reach.Plain - rounding, left.Room - reach.Turning - rounding);
        if (loaders <= 0 && left.Loading > 0)
        {
            reach = market.Buy(budget, prices, withLoading);
            _ifAllLoaded = left.Room - Vector256.MaxNative(reach.Plain, reach.Turning) - rounding;
        }
        _ofTypeLeft = reach.Stations;

        _bestRate = ShareRate = restBound.Needs.Rates[type] * (kit.TwoRobots ? 1 : 0.5);
        foreach (var candidate in candidates)
        {
            var rate = candidate.MustSplit
                ? Vector256<double>.One
                : candidate.Room / Math.Max(1, candidate.LeastTime(kit));
            _bestRate = Vector256.MaxNative(_bestRate, rate);
        }
    }

    /// <summary>The room that later stations are spared for each unit of time that a share grows.</summary>
    public Vector256<double> ShareRate { get; }

    /// <summary>Too few stations can follow for it to end at a later one.</summary>
    public bool Demands(CandidateTask candidate) =>
        candidate.OfTypeAfter >= _ofTypeLeft || candidate.StationsAfter >= _stationsLeft;

    public bool IsInReach(in Load load, in Supply supply)
    {
        if (load.Weight + supply.Weight < _leastWeight)
            return false;
        var (fill, rest) = (_bestRate * load.Room, supply.Room + load.Leeway);
        if (Vector256.GreaterThanOrEqualAll(load.Taken + Vector256.MinNative(fill, rest), _ifTurning))
            return true;

        var toLoad = _loading - load.Loaded;
        var fillBeside = _hasTurntable ? fill : fill - _bestRate * toLoad;
        if (supply.Loading >= toLoad && load.LoadingRoom >= toLoad)
            if (Vector256.GreaterThanOrEqualAll(load.Taken + Vector256.MinNative(fillBeside, rest), _ifAllLoaded))
                return true;

        var loading = Vector256.Create(supply.Loading);
        var fillWith = fill + (_hasTurntable ? loading : Vector256.MaxNative(default, loading - _bestRate * loading));
        var more = Vector256.MinNative(fillWith, rest + loading);
        return Vector256.GreaterThanOrEqualAll(load.Taken + Vector256.Create(load.Loaded) + more, _ifPlain);
    }
}
