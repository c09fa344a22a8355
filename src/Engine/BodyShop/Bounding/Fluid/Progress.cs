using System.Runtime.CompilerServices;

namespace EventSourcedLines.Engine.BodyShop.Bounding.Fluid;

/// <summary>
/// How far the first stations of a line can bring one vehicle: a stage, and the capacity that no booking has used.
/// <para>
/// The spare capacity is a matrix, followed by a list for the side lane. The entry for a geometry gate and a main gate
/// is what the two could use between them: that of single platforms since the first opened, and of any station since
/// the second did. By Hall's theorem, work can be booked just when it fits every entry that covers it.
/// </para>
/// </summary>
internal sealed class Progress
{
    private const int Plenty = 2 * Lanes.Full;

    private Progress? _rounded;

    private Progress(Stage stage, int[] spare, int[] usable, Progress? before)
    {
        (Stage, Spare, Usable, Before) = (stage, spare, usable, before);
        Stations = before is null ? 0 : before.Stations + 1;
    }

    public Stage Stage { get; }

    public int[] Spare { get; }

    /// <summary>The spare capacity, cut down to the work that is open to use it.</summary>
    public int[] Usable { get; }

    public Progress? Before { get; }

    public int Stations { get; }

    /// <summary>The work that later stations must do.</summary>
    public Amounts Left { get; private init; }

    /// <summary>The single platforms that must follow for the order of the geometry work.</summary>
    public int PlatformsNeeded { get; private init; }

    public bool IsFinished => Left == default && PlatformsNeeded == 0;

    public static Progress AtStart(Stage stage) => Measured(stage, new int[SizeOf(stage)], null);

    /// <summary>Whether each entry is at least the other's. Both are of one stage.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool Covers(int[] spare, int[] needed)
    {
        for (var at = spare.Length - 1; at > 0; at--)
            if (spare[at] < needed[at])
                return false;
        return true;
    }

    /// <summary>
    /// The same progress, less the capacity that whole copies cannot use. It is worked out only when needed.
    /// </summary>
    public Progress Rounded(WholeCopies wholeCopies)
    {
        if (_rounded is null)
        {
            _rounded = Measured(Stage, wholeCopies.OfSpare(Stage, Spare), Before);
            _rounded._rounded = _rounded;
        }
        return _rounded;
    }

    /// <summary>
    /// The progress after one more station, or null when the booking does not fit the spare capacity.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Progress? After(Amounts capacity, Booking booking, ref int[] scratch)
    {
        var (rows, columns, sides) = (Stage.Waiting[0].Length, Stage.Waiting[1].Length, Stage.Waiting[2].Length);
        // One more column and side place stand for the gates that open on this station.
        var width = columns + 1;
        if (scratch.Length < rows * width + sides + 1)
            scratch = new int[2 * (rows * width + sides + 1)];
        var matrix = scratch.AsSpan(0, rows * width);
        var side = scratch.AsSpan(matrix.Length, sides + 1);
        for (var row = 0; row < rows; row++)
        {
            matrix[row * width] = row == 0 ? 0 : Math.Min(Plenty, Spare[row * columns] + capacity.Geometry);
            for (var column = 1; column < width; column++)
                matrix[row * width + column] = Math.Min(
                    Plenty,
                    Spare[row * columns + (column < columns ? column : 0)] + capacity.Main
                );
        }
        side[0] = 0;
        for (var place = 1; place <= sides; place++)
            side[place] = Math.Min(Plenty, (place < sides ? Spare[rows * columns + place] : 0) + capacity.Side);

        foreach (var (row, work) in booking.Charges[0])
            for (var column = 0; column < width; column++)
                if (!Charge(matrix[column..], width, row, work))
                    return null;
        foreach (var (column, work) in booking.Charges[1])
            for (var row = 0; row < rows; row++)
                if (!Charge(matrix.Slice(row * width, width), 1, column, work))
                    return null;
        foreach (var (place, work) in booking.Charges[2])
            if (!Charge(side, 1, place, work))
                return null;

        var (spare, at) = (new int[SizeOf(booking.Next)], 0);
        foreach (var row in booking.Sources[0])
        foreach (var column in booking.Sources[1])
            spare[at++] = matrix[row * width + column];
        foreach (var place in booking.Sources[2])
            spare[at++] = side[place];
        return Measured(booking.Next, spare, this);
    }

    private static int SizeOf(Stage stage) =>
        stage.Waiting[0].Length * stage.Waiting[1].Length + stage.Waiting[2].Length;

    /// <summary>
    /// Books work on the oldest capacity that its gate can use, which leaves most to gates that opened later.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Charge(Span<int> entries, int stride, int place, int work)
    {
        var own = entries[place * stride];
        for (var at = 0; at < entries.Length; at += stride)
            entries[at] = Math.Min(entries[at], Math.Max(entries[at], own) - work);
        return own >= work;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Progress Measured(Stage stage, int[] spare, Progress? before)
    {
        var (rows, columns) = (stage.Waiting[0].Length, stage.Waiting[1].Length);
        int[] usable = [.. spare];
        var sides = rows * columns;
        var row = CutToOpenWork(spare, usable, stage.Waiting[0], columns, columns, 1);
        var column = CutToOpenWork(spare, usable, stage.Waiting[1], 1, rows, columns);
        var side = CutToOpenWork(spare.AsSpan(sides), usable.AsSpan(sides), stage.Waiting[2], 1, 1, 0);

        var leads = 0;
        for (var place = 1; place < rows; place++)
            if (spare[place * columns] < stage.Leading[place])
                leads = 1;
        return new Progress(stage, spare, usable, before)
        {
            Left = stage.Unbooked.Less(
                new Amounts(usable[row * columns], usable[row * columns + column], usable[sides + side])
            ),
            PlatformsNeeded = Math.Max(stage.ClosedChain + leads, stage.ClosedPlatforms),
        };
    }

    /// <summary>
    /// Goes through one lane's gates from the newest to the oldest. Each can use no more than the newer ones can, and
    /// its own work. Returns the place of the oldest.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int CutToOpenWork(
        ReadOnlySpan<int> spare,
        Span<int> usable,
        int[] waiting,
        int stride,
        int lines,
        int lineStride
    )
    {
        for (var newer = 0; ; )
        {
            var (level, work, found) = (int.MaxValue, 0, 0);
            for (var place = 1; place < waiting.Length; place++)
            {
                var own = spare[place * stride];
                if (own > spare[newer * stride] && own <= level)
                    (level, work, found) = (own, waiting[place] + (own == level ? work : 0), place);
            }
            if (found == 0)
                return newer;
            for (var place = 1; place < waiting.Length; place++)
            {
                if (spare[place * stride] != level)
                    continue;
                // Rounding can tie gates that differ on other lines. The greatest of them speaks for all.
                for (int line = 0, at = 0; line < lines; line++, at += lineStride)
                {
                    usable[place * stride + at] = Math.Min(
                        usable[place * stride + at],
                        usable[newer * stride + at] + work
                    );
                    if (spare[place * stride + at] > spare[found * stride + at])
                        found = place;
                }
            }
            newer = found;
        }
    }
}
