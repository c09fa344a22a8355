using EventSourcedLines.Engine.Solving;

namespace EventSourcedLines.Engine.CellLine.Compiled;

/// <summary>One thing to minimise, within limits: the objective's total less what the reserve is worth.</summary>
internal sealed record Aim(Objective Objective, Totals Caps, long LeastReserve)
{
    /// <summary>Of the totals in the blend.</summary>
    public Totals Weights { get; init; }

    /// <summary>The objective as weights of the totals, whether it is weighted or single.</summary>
    public Totals ObjectiveWeights => Objective == Objective.Weighted ? Weights : default(Totals).With(Objective, 1);

    /// <summary>What a hundredth of a second is worth in the weighted objective.</summary>
    public double BlendedReserve { get; init; }

    /// <summary>What a hundredth of a second of reserve takes off the value.</summary>
    public double ReserveWorth =>
        Objective == Objective.Reserve ? 0.01
        : Objective == Objective.Weighted ? BlendedReserve
        : 0;

    public bool WatchesDeviation => Watched(new Totals(0, 0, 0, 1)) != default;

    public static Aim Of(Objective objective, CellProblem problem, ObjectiveValues? limits)
    {
        var aim = new Aim(objective, Totals.Unlimited with { Stations = problem.MostStations }, 0);
        foreach (var (limited, value) in limits?.Entries() ?? [])
            aim = aim.Limited(limited, value);
        return aim;
    }

    public Aim Limited(Objective objective, double value) =>
        objective == Objective.Reserve
            ? this with
            {
                LeastReserve = Math.Max(LeastReserve, (long)Math.Ceiling(Math.Min(value * 100 - 1e-8, 1e12))),
            }
            : this with
            {
                Caps = Caps.With(objective, Math.Min(Caps[objective], value + SingleObjectives.Rounding(value) / 2)),
            };

    /// <summary>The totals with their blend, and with zero for each that is neither minimised nor limited.</summary>
    public Totals Watched(in Totals totals) =>
        new(
            totals.Stations,
            Watches(Objective.Cost) ? totals.Cost : 0,
            Watches(Objective.Area) ? totals.Area : 0,
            Watches(Objective.Deviation) ? totals.Deviation : 0,
            Watches(Objective.Weighted) ? totals.Weighted(Weights) : 0
        );

    public bool Admits(Draft draft) => draft.Reserve >= LeastReserve && Watched(draft.Totals).IsWithin(Caps);

    public double ValueOf(Draft draft) => Watched(draft.Totals)[Objective] - ReserveWorth * draft.Reserve;

    private bool Watches(Objective objective) => Objective == objective || Caps[objective] < double.MaxValue;
}
