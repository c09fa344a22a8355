namespace EventSourcedLines.Engine.CellLine.Compiled;

/// <summary>
/// The objectives that add up station by station. It also serves for weights of them and for caps on them.
/// </summary>
/// <param name="Blend">The weighted sum of the others. It is kept beside them because its least is not theirs.</param>
internal readonly record struct Totals(double Stations, double Cost, double Area, double Deviation, double Blend = 0)
{
    public static Totals Unlimited { get; } =
        new(double.MaxValue, double.MaxValue, double.MaxValue, double.MaxValue, double.MaxValue);

    /// <summary>The weighted objective is the blend. The reserve adds up to nothing.</summary>
    public double this[Objective objective] =>
        objective switch
        {
            Objective.Stations => Stations,
            Objective.Cost => Cost,
            Objective.Area => Area,
            Objective.Deviation => Deviation,
            Objective.Weighted => Blend,
            _ => 0,
        };

    public static Totals operator +(in Totals left, in Totals right) =>
        new(
            left.Stations + right.Stations,
            left.Cost + right.Cost,
            left.Area + right.Area,
            left.Deviation + right.Deviation,
            left.Blend + right.Blend
        );

    public static Totals operator -(in Totals left, in Totals right) => left + -1 * right;

    public static Totals operator *(double factor, in Totals totals) =>
        new(
            factor * totals.Stations,
            factor * totals.Cost,
            factor * totals.Area,
            factor * totals.Deviation,
            factor * totals.Blend
        );

    public static Totals Min(in Totals left, in Totals right) =>
        new(
            double.MinNative(left.Stations, right.Stations),
            double.MinNative(left.Cost, right.Cost),
            double.MinNative(left.Area, right.Area),
            double.MinNative(left.Deviation, right.Deviation),
            double.MinNative(left.Blend, right.Blend)
        );

    public static Totals Max(in Totals left, in Totals right) => -1 * Min(-1 * left, -1 * right);

    public Totals With(Objective objective, double value) =>
        objective switch
        {
            Objective.Stations => this with { Stations = value },
            Objective.Cost => this with { Cost = value },
            Objective.Area => this with { Area = value },
            Objective.Deviation => this with { Deviation = value },
            Objective.Weighted => this with { Blend = value },
            _ => this,
        };

    public bool IsWithin(in Totals caps) =>
        Stations <= caps.Stations
        && Cost <= caps.Cost
        && Area <= caps.Area
        && Deviation <= caps.Deviation
        && Blend <= caps.Blend;

    public double Weighted(in Totals weights) =>
        Stations * weights.Stations + Cost * weights.Cost + Area * weights.Area + Deviation * weights.Deviation;

    /// <summary>How many times a price fits within these totals, up to a limit.</summary>
    public int Affords(in Totals price, int most)
    {
        var times = Math.Min(
            Math.Min(Math.Min(Times(Stations, price.Stations), Times(Cost, price.Cost)), Times(Area, price.Area)),
            Math.Min(Times(Deviation, price.Deviation), Times(Blend, price.Blend))
        );
        return (int)Math.Clamp(times, 0, most);

        static double Times(double budget, double price) => price > 0 ? budget / price : double.MaxValue;
    }
}
