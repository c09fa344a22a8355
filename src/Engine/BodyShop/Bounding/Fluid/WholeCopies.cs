using System.Runtime.CompilerServices;

namespace EventSourcedLines.Engine.BodyShop.Bounding.Fluid;

/// <summary>
/// Rounds capacity down to what whole copies of the jobs that could use it add up to. Where few jobs are open, as on
/// the first platform, this is most of what separates the fluid from a real line.
/// </summary>
internal sealed class WholeCopies(Stages stages, Lanes lanes)
{
    // Sets of one stage's open gates are bits of one word.
    private const int MostGates = 64;

    /// <summary>What a station's capacity is worth to the jobs that are open while it works.</summary>
    public Amounts OfStation(Stage stage, Booking booking, Amounts capacity)
    {
        var (geometry, main, side) = booking.Sums ??= SumsOf(stage, booking);
        return new Amounts(
            lanes.RoundDown(capacity.Geometry, geometry),
            lanes.RoundDown(capacity.Main, main),
            lanes.RoundDown(capacity.Side, side)
        );
    }

    /// <summary>The spare capacity of a progress, with each entry rounded for the gates that it covers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] OfSpare(Stage stage, int[] spare)
    {
        var (rows, columns, sides) = (stage.Waiting[0].Length, stage.Waiting[1].Length, stage.Waiting[2].Length);
        if (rows + columns + sides > MostGates)
            return spare;
        Span<ulong> covered = stackalloc ulong[MostGates];
        Cover(spare, columns, rows, covered, firstBit: 0);
        Cover(spare, 1, columns, covered, firstBit: rows);
        Cover(spare.AsSpan(rows * columns), 1, sides, covered, firstBit: rows + columns);

        var rounded = new int[spare.Length];
        for (var at = 1; at < spare.Length; at++)
        {
            var gates =
                at < rows * columns
                    ? covered[at / columns] | covered[rows + at % columns]
                    : covered[rows + columns + at - rows * columns];
            if (!stage.Sums.TryGetValue(gates, out var sums))
                stage.Sums[gates] = sums = SumsOf(stage, gates);
            rounded[at] = lanes.RoundDown(spare[at], sums);
        }
        return rounded;
    }

    /// <summary>An entry covers each gate that has some spare capacity, and no more than its own gate.</summary>
    private static void Cover(ReadOnlySpan<int> spare, int stride, int places, Span<ulong> covered, int firstBit)
    {
        for (var place = 1; place < places; place++)
        for (var other = 1; other < places; other++)
            if (spare[other * stride] > 0 && spare[other * stride] <= spare[place * stride])
                covered[firstBit + place] |= 1UL << (firstBit + other);
    }

    private CopySums SumsOf(Stage stage, ulong gates) =>
        SumsOf(stage, stage.Open.SelectMany(lane => lane.Prepend(null)).Where((_, bit) => (gates >> bit & 1) != 0)!);

    private (CopySums, CopySums, CopySums) SumsOf(Stage stage, Booking booking)
    {
        var geometry = booking.SharesStation ? stage.Open[(int)Lane.Geometry] : [];
        return (
            SumsOf(stage, geometry),
            SumsOf(stage, geometry.Concat(Working(Lane.Main))),
            SumsOf(stage, Working(Lane.Side))
        );

        IEnumerable<Gate> Working(Lane lane) =>
            stage.Open[(int)lane].Union(booking.SharesStation ? booking.Next.Open[(int)lane] : []);
    }

    private CopySums SumsOf(Stage stage, IEnumerable<Gate> gates)
    {
        stages.Bytes += 250;
        var copies = new List<(long, int)>();
        foreach (var gate in gates)
        foreach (var job in gate.Jobs)
            if (!stage.IsBooked[job])
                copies.Add((Lanes.WorkOfCopy(stages.Jobs[job]), stages.Jobs[job].Copies));
        return new CopySums(copies);
    }
}
