namespace EventSourcedLines.Engine.Statistics;

/// <summary>
/// The probability law of one task's time, in ticks. It never changes, so threads and tasks share it.
/// </summary>
internal abstract class TimeLaw
{
    public abstract double Mean { get; }

    public abstract double Variance { get; }

    /// <summary>The longest time that can occur, which may be infinite.</summary>
    public abstract double Most { get; }

    public bool IsFixed => this is DiscreteLaw { Values.Length: 1 };

    /// <summary>
    /// The law as exact times and bell curves that are not cut off, or null when it is no such mixture.
    /// </summary>
    public virtual Mode[]? WholeModes => null;

    /// <summary>The chance of a time above this one.</summary>
    public abstract double Exceeds(double ticks);

    /// <summary>Times below and above which at most this chance lies, on each side.</summary>
    public abstract (double Low, double High) Span(double tail);

    public abstract double Draw(Random random);

    /// <param name="factor">Above zero.</param>
    public abstract TimeLaw Scaled(double factor);

    /// <summary>
    /// The law with each time rounded up to the next of the points that lie whole steps below its top.
    /// </summary>
    public Lattice RoundedUp(double step, double tail)
    {
        var (low, top) = Span(tail);
        var chances = new double[(int)((top - low) / step) + 1];
        var beyond = Exceeds(top);
        var above = beyond;
        for (var cell = 0; cell < chances.Length; cell++)
        {
            var next = cell == chances.Length - 1 ? 1 : Math.Max(above, Exceeds(top - (cell + 1) * step));
            chances[cell] = next - above;
            above = next;
        }
        return new Lattice(top, chances, beyond);
    }
}

/// <summary>Chances of evenly spaced times, from the longest downwards.</summary>
/// <param name="Top">The time of the first cell, in ticks.</param>
/// <param name="Beyond">The chance of a still longer time. It counts as an overrun of any cycle.</param>
internal sealed record Lattice(double Top, double[] Chances, double Beyond);
