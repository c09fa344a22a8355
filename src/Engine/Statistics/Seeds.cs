namespace EventSourcedLines.Engine.Statistics;

/// <summary>
/// Gives each piece of parallel work a generator of its own, so that no result depends on the threads.
/// </summary>
internal static class Seeds
{
    // The framework's generator gives related numbers for neighbouring seeds, so both are mixed first (SplitMix64).
    public static Random For(int seed, int piece)
    {
        var mixed = (((ulong)(uint)seed << 32) | (uint)piece) + 0x9E3779B97F4A7C15;
        mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9;
        mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EB;
        return new Random((int)((mixed ^ (mixed >> 31)) >> 33));
    }
}
