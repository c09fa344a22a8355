using EventSourcedLines.Engine.Primitives;

namespace EventSourcedLines.Engine.Precedence;

/// <summary>
/// For each task, all that come before it, directly or not. Its size is the square of the tasks, in bits.
/// </summary>
internal sealed class Ancestry
{
    private readonly int _words;
    private readonly ulong[] _sets;

    /// <param name="order">Every task after those before it.</param>
    /// <param name="before">The tasks directly before each.</param>
    public Ancestry(int[] order, int[][] before)
    {
        _words = Bits.WordsFor(order.Length);
        _sets = new ulong[order.Length * _words];
        foreach (var task in order)
        foreach (var other in before[task])
        {
            for (var word = 0; word < _words; word++)
                _sets[task * _words + word] |= _sets[other * _words + word];
            Bits.Add(_sets.AsSpan(task * _words), other);
        }
    }

    /// <summary>A set in the form of <see cref="Bits"/>.</summary>
    public ReadOnlySpan<ulong> Of(int task) => _sets.AsSpan(task * _words, _words);

    public bool Precedes(int earlier, int task) => Bits.Has(Of(task), earlier);
}
