using System.Numerics;
using EventSourcedLines.Engine.BatchLine.Compiled;

namespace EventSourcedLines.Engine.BatchLine.Exact;

/// <summary>What is still open at one node of the branch and bound. Sets of nodes and of robots are bits.</summary>
internal sealed class Possibilities
{
    public Possibilities(JobShop shop)
    {
        Robots = new ulong[shop.Nodes];
        Prices = new double[shop.Tasks];
        Earlier = new ulong[shop.Nodes];
        Later = new ulong[shop.Nodes];
        Heads = new long[shop.Nodes * shop.Robots];
        Tails = new long[shop.Nodes * shop.Robots];
    }

    /// <summary>
    /// By node, the robots that may yet do it. A milestone has the first bit, and takes no part on that robot.
    /// </summary>
    public ulong[] Robots { get; }

    /// <summary>By node, all that it waits for, through precedence or a decided order on a robot.</summary>
    public ulong[] Earlier { get; }

    public ulong[] Later { get; }

    /// <summary>By node and robot, the least time before the first piece.</summary>
    public long[] Heads { get; }

    /// <summary>By node and robot, the least time after the last piece.</summary>
    public long[] Tails { get; }

    /// <summary>By task, the best prices that the auction has found.</summary>
    public double[] Prices { get; }

    public static int Lowest(ulong set) => BitOperations.TrailingZeroCount(set);

    public static bool IsSingle(ulong set) => (set & (set - 1)) == 0;

    public void CopyFrom(Possibilities other)
    {
        other.Robots.AsSpan().CopyTo(Robots);
        other.Earlier.AsSpan().CopyTo(Earlier);
        other.Later.AsSpan().CopyTo(Later);
        other.Prices.AsSpan().CopyTo(Prices);
        other.Heads.AsSpan().CopyTo(Heads);
        other.Tails.AsSpan().CopyTo(Tails);
    }

    public void Order(int first, int second)
    {
        var (earlier, later) = (Earlier[first] | 1UL << first, Later[second] | 1UL << second);
        for (var rest = earlier; rest != 0; rest &= rest - 1)
            Later[Lowest(rest)] |= later;
        for (var rest = later; rest != 0; rest &= rest - 1)
            Earlier[Lowest(rest)] |= earlier;
    }
}
