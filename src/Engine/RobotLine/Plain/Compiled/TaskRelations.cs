using EventSourcedLines.Engine.Precedence;
using EventSourcedLines.Engine.Primitives;

namespace EventSourcedLines.Engine.RobotLine.Plain.Compiled;

/// <summary>What holds between each pair of tasks, seen from one end of the line, whatever the cycle.</summary>
internal sealed class TaskRelations
{
    private const int MostTasks = 2048;

    private readonly int _words;
    private readonly Ancestry _ancestry;
    private readonly ulong[] _lesser;

    public TaskRelations(PlainLine line, Direction direction)
    {
        _words = line.Words;
        _ancestry = new Ancestry(direction.Order, direction.Before);

        Rivals = new ulong[line.Count * _words];
        for (var task = 0; task < line.Count; task++)
        {
            var rivals = Rivals.AsSpan(task * _words, _words);
            Bits.First(line.FirstWithin(line.Times[task] - 1), _words).CopyTo(rivals);
            foreach (var after in direction.After[task])
            {
                var ancestors = _ancestry.Of(after);
                for (var word = 0; word < _words; word++)
                    rivals[word] &= ancestors[word];
            }
            Bits.Remove(rivals, task);

            // Of two tasks that could replace each other, only the first may, or both loads would be dropped.
            for (var twin = Bits.Next(rivals, 0); twin >= 0 && twin < task; twin = Bits.Next(rivals, twin + 1))
                Bits.Remove(Rivals.AsSpan(twin * _words), task);
        }

        _lesser = new ulong[Rivals.Length];
        for (var task = 0; task < line.Count; task++)
        {
            var rivals = Rivals.AsSpan(task * _words, _words);
            for (var rival = Bits.Next(rivals, 0); rival >= 0; rival = Bits.Next(rivals, rival + 1))
                Bits.Add(_lesser.AsSpan(rival * _words), task);
        }
    }

    /// <summary>
    /// A set for each task: the tasks that are at least as long and come before all that it comes before. A station
    /// loses nothing by taking such a rival in its place (Jackson 1956).
    /// </summary>
    public ulong[] Rivals { get; }

    /// <summary>The tables grow with the square of the tasks, so a large line is searched without them.</summary>
    public static bool Fit(PlainLine line, long bytes) =>
        line.Count <= MostTasks && 6L * line.Count * line.Words * sizeof(ulong) <= bytes;

    /// <summary>The tasks that have this one as a rival.</summary>
    public ReadOnlySpan<ulong> Lesser(int task) => _lesser.AsSpan(task * _words, _words);

    /// <summary>All tasks that come before this one, directly or not.</summary>
    public ReadOnlySpan<ulong> Ancestors(int task) => _ancestry.Of(task);
}
