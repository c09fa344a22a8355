namespace EventSourcedLines.Engine.BodyShop.Bounding.Fluid;

/// <summary>Amounts of work or capacity. Geometry is part of the main amount.</summary>
internal readonly record struct Amounts(int Geometry, int Main, int Side)
{
    public static Amounts operator +(Amounts one, Amounts other) =>
        new(one.Geometry + other.Geometry, one.Main + other.Main, one.Side + other.Side);

    public static Amounts Max(Amounts one, Amounts other) => one + other.Less(one);

    /// <summary>The work that is left when this capacity is used to the full.</summary>
    public Amounts Less(Amounts capacity) =>
        new(
            Math.Max(0, Geometry - capacity.Geometry),
            Math.Max(0, Main - capacity.Main),
            Math.Max(0, Side - capacity.Side)
        );
}
