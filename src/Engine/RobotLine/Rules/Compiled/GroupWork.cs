using EventSourcedLines.Engine.Precedence;
using EventSourcedLines.Engine.Primitives;

namespace EventSourcedLines.Engine.RobotLine.Rules.Compiled;

/// <summary>
/// The least work in each group and on either side of it, for the few heaviest variants, heaviest first.
/// </summary>
internal sealed class GroupWork
{
    private const int MostVariants = 3;

    // Past this, summing all predecessors takes too long, and the longest chain of them stands in.
    private const int MostGroupsToClose = 2000;

    public GroupWork(RuleLine line)
    {
        var (groups, bundles) = (line.Groups, line.Bundles);
        var all = new long[line.Times.VariantCount][];
        Typical = new double[groups.Count];
        for (var variant = 0; variant < all.Length; variant++)
        {
            all[variant] = new long[groups.Count];
            for (var bundle = 0; bundle < bundles.Count; bundle++)
                all[variant][bundles.GroupOf[bundle]] += bundles.Least(bundle, variant);
            for (var group = 0; group < groups.Count; group++)
                Typical[group] += (double)all[variant][group] / all.Length;
        }
        Variants =
        [
            .. Enumerable.Range(0, all.Length).OrderByDescending(variant => all[variant].Sum()).Take(MostVariants),
        ];
        Own = Array.ConvertAll(Variants, variant => all[variant]);
        Total = Own[0].Sum();
        MeanTime = Math.Max(1, Typical.Sum() / bundles.Count);

        var order = Enumerable.Range(0, groups.Count).ToArray();
        UpTo = Accumulate(order, groups.Predecessors);
        Array.Reverse(order);
        From = Accumulate(order, groups.Successors);
    }

    public int[] Variants { get; }

    public long[][] Own { get; }

    /// <summary>A group's work with that of the groups that must come before it.</summary>
    public long[][] UpTo { get; }

    /// <summary>A group's work with that of the groups that must come after it.</summary>
    public long[][] From { get; }

    /// <summary>All the work of the heaviest variant.</summary>
    public long Total { get; }

    /// <summary>Each group's work, averaged over all variants.</summary>
    public double[] Typical { get; }

    /// <summary>The typical work of a bundle, and at least 1.</summary>
    public double MeanTime { get; }

    private long[][] Accumulate(int[] order, int[][] before)
    {
        var sums = Array.ConvertAll(Own, own => (long[])own.Clone());
        var ancestry = order.Length <= MostGroupsToClose ? new Ancestry(order, before) : null;
        for (var variant = 0; variant < sums.Length; variant++)
            foreach (var group in order)
            {
                long earlier = 0;
                if (ancestry is null)
                    foreach (var other in before[group])
                        earlier = Math.Max(earlier, sums[variant][other]);
                else
                    earlier = Sum(Own[variant], ancestry.Of(group));
                sums[variant][group] += earlier;
            }
        return sums;
    }

    private static long Sum(long[] work, ReadOnlySpan<ulong> groups)
    {
        long sum = 0;
        for (var word = 0; word < groups.Length; word++)
        for (var bits = groups[word]; bits != 0; bits &= bits - 1)
            sum += work[Bits.Lowest(word, bits)];
        return sum;
    }
}
