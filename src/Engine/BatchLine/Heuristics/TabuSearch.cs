using EventSourcedLines.Engine.BatchLine.Bounding;
using EventSourcedLines.Engine.BatchLine.Compiled;
using EventSourcedLines.Engine.BatchLine.Solving;
using EventSourcedLines.Engine.Primitives;

namespace EventSourcedLines.Engine.BatchLine.Heuristics;

/// <summary>
/// Walks from plan to plan through the neighbourhood. A walk that has stopped gaining gives way to a new one with
/// another weight on work, which starts from a recent good plan or, after many failures, from a fresh one.
/// </summary>
internal sealed class TabuSearch
{
    // A step of work is about a microsecond.
    private const int VisitsPerStep = 70;
    private const int VisitsBetweenChecks = 20_000;
    private const int FirstPlans = 12;
    private const int LeastIdleMoves = 150;
    private const int FailedWalksBeforeFreshPlan = 200;

    // A walk may start from a plan that is worse than the record by this share of one task's part in it.
    private const double Leniency = 0.75;

    private readonly JobShop _shop;
    private readonly MakespanBounds _bounds;
    private readonly BatchIncumbent _incumbent;
    private readonly Random _random;
    private readonly Sequences _plan;
    private readonly Neighbourhood _neighbourhood;
    private Plan _start;
    private long _visits;
    private long _steps;
    private int _failedWalks;

    // The best makespans since the last fresh plan, and of all threads when this one last looked.
    private long _record;
    private long _seenBest = long.MaxValue;

    public TabuSearch(JobShop shop, MakespanBounds bounds, BatchIncumbent incumbent, int seed)
    {
        (_shop, _bounds, _incumbent, _random) = (shop, bounds, incumbent, new Random(seed));
        _plan = new Sequences(shop);
        _neighbourhood = new Neighbourhood(shop, bounds, _plan, _random);
        for (var tried = 0; tried < FirstPlans; tried++)
            Construct(thrift: 0.25 * Math.Pow(1.5, tried), noise: 0);
        _start = incumbent.Best;
    }

    /// <summary>Walks until the best plan has not improved for this many steps, or the search is done.</summary>
    public void Run(long idleSteps)
    {
        for (var gainedAt = _steps; _steps - gainedAt < idleSteps && !_incumbent.IsDone; )
        {
            if (_incumbent.Best is var best && best.Makespan < _seenBest)
            {
                (_seenBest, gainedAt) = (best.Makespan, _steps);
                StartFrom(best);
            }
            else if (
                _failedWalks >= FailedWalksBeforeFreshPlan
                && Construct(_random.LogUniform(0.5, 8), noise: 0.5) is { } fresh
            )
                StartFrom(fresh);

            var found = Walk(thrift: _random.LogUniform(0.05, 1.5));
            if (found.Makespan < _record)
                StartFrom(found);
            else
            {
                _failedWalks++;
                if (found.Makespan <= _record * (1 + Leniency / _shop.Tasks))
                    _start = found;
            }
        }
    }

    private void StartFrom(Plan plan) => (_start, _record, _failedWalks) = (plan, plan.Makespan, 0);

    private Plan? Construct(double thrift, double noise)
    {
        var plan = _incumbent.IsDone
            ? null
            : ListScheduler.Schedule(_shop, _bounds, _incumbent, thrift, noise, _random);
        if (plan is not null)
            _incumbent.Offer(plan);
        return plan;
    }

    /// <summary>Returns the best plan after the first move, so that the next walk may start somewhere else.</summary>
    private Plan Walk(double thrift)
    {
        _plan.Load(_start);
        Plan? best = null;
        for (var idle = 0; idle < LeastIdleMoves + _shop.Tasks / 2 && KeepGoing(); idle++)
        {
            _visits += _neighbourhood.Step(thrift, _incumbent.Best.Makespan);
            if (_plan.Makespan >= (best?.Makespan ?? long.MaxValue))
                continue;
            (best, idle) = (_plan.ToPlan(), 0);
            _incumbent.Offer(best);
        }
        return best ?? _start;
    }

    private bool KeepGoing()
    {
        if (_visits < VisitsBetweenChecks)
            return true;
        (var steps, _visits) = Math.DivRem(_visits, VisitsPerStep);
        _steps += steps;
        return _incumbent.Spend(steps);
    }
}
