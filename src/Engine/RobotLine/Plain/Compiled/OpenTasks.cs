using System.Runtime.CompilerServices;
using EventSourcedLines.Engine.Primitives;

namespace EventSourcedLines.Engine.RobotLine.Plain.Compiled;

/// <summary>The tasks that have no station yet, and which of them are ready at one end of the line.</summary>
internal sealed class OpenTasks
{
    private readonly int[][] _after;

    /// <param name="words">The length of a set, which may have room for more than the tasks.</param>
    public OpenTasks(Direction direction, int words)
    {
        var count = direction.Order.Length;
        _after = direction.After;
        All = Bits.First(count, words);
        Ready = new ulong[words];
        Waiting = direction.CountBefore();
        for (var task = 0; task < count; task++)
            if (Waiting[task] == 0)
                Bits.Add(Ready, task);
    }

    public ulong[] All { get; }

    public ulong[] Ready { get; }

    /// <summary>The open tasks directly before each task, plus one if it is closed. Zero means ready.</summary>
    public int[] Waiting { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CountReady()
    {
        var count = 0;
        foreach (var word in Ready)
            count += (int)ulong.PopCount(word);
        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Close(int task)
    {
        var (waiting, ready) = (Waiting, Ready);
        All[task >> 6] &= ~(1UL << task);
        ready[task >> 6] &= ~(1UL << task);
        waiting[task]++;
        foreach (var next in _after[task])
            ready[next >> 6] |= (--waiting[next] == 0 ? 1UL : 0) << next;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Reopen(int task)
    {
        var (waiting, ready) = (Waiting, Ready);
        All[task >> 6] |= 1UL << task;
        ready[task >> 6] |= (--waiting[task] == 0 ? 1UL : 0) << task;
        foreach (var next in _after[task])
        {
            waiting[next]++;
            ready[next >> 6] &= ~(1UL << next);
        }
    }
}
