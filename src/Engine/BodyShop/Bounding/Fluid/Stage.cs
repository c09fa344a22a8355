using System.Numerics;
using System.Runtime.InteropServices;

namespace EventSourcedLines.Engine.BodyShop.Bounding.Fluid;

/// <summary>Jobs of one lane that wait for the same jobs. Sets of jobs are bits.</summary>
internal sealed record Gate(Lane Lane, BigInteger Needs, int[] Jobs);

/// <summary>Booking some jobs as finished, which opens the gates that wait for them.</summary>
/// <param name="Charges">For each lane, the work that is booked, by the place of its gate in the old stage.</param>
/// <param name="Sources">
/// For each lane and each place in the new stage, the old place whose spare capacity it has.
/// </param>
/// <param name="SharesStation">
/// The gates that open may use the station at which this is booked: a single platform.
/// </param>
internal sealed record Booking(Stage Next, (int Place, int Work)[][] Charges, int[][] Sources, bool SharesStation)
{
    public (CopySums Geometry, CopySums Main, CopySums Side)? Sums { get; set; }
}

/// <summary>A set of jobs that are booked as finished, and what follows from it.</summary>
internal sealed class Stage(BigInteger booked)
{
    public BigInteger Booked { get; } = booked;

    public required bool[] IsBooked { get; init; }

    /// <summary>
    /// For each lane, the open gates that have jobs left. Their places count from 1, and place 0 is no gate.
    /// </summary>
    public required Gate[][] Open { get; init; }

    /// <summary>For each lane and place, the work that is not booked.</summary>
    public required int[][] Waiting { get; init; }

    public required Amounts Unbooked { get; init; }

    /// <summary>The longest chain of geometry jobs behind closed gates. Each needs a single platform.</summary>
    public required int ClosedChain { get; init; }

    /// <summary>
    /// The single platforms that the geometry jobs behind closed gates need, by their order and their size.
    /// </summary>
    public required int ClosedPlatforms { get; init; }

    /// <summary>For each geometry place, the work that must be finished before such a chain can start.</summary>
    public required int[] Leading { get; init; }

    public Booking[]?[] Bookings { get; } = new Booking[3][];

    public Dictionary<int, KnownCosts> KnownCosts { get; } = [];

    public Dictionary<ulong, CopySums> Sums { get; } = [];

    public KnownCosts KnownCostsAt(int slot) =>
        CollectionsMarshal.GetValueRefOrAddDefault(KnownCosts, slot, out _) ??= new KnownCosts();
}
