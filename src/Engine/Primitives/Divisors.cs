namespace EventSourcedLines.Engine.Primitives;

internal static class Divisors
{
    /// <summary>
    /// Of two numbers that are not negative. MathNet has it too, but a plain line is solved without loading that.
    /// </summary>
    public static long GreatestCommon(long one, long other)
    {
        while (other != 0)
            (one, other) = (other, one % other);
        return one;
    }
}
