namespace EventSourcedLines.Engine.Primitives;

internal static class RandomScales
{
    /// <summary>A number between two positive ones, with every order of magnitude as likely as any other.</summary>
    public static double LogUniform(this Random random, double low, double high) =>
        low * Math.Pow(high / low, random.NextDouble());
}
