using EventSourcedLines.Engine.RobotLine.Plain.Compiled;

namespace EventSourcedLines.Engine.RobotLine.Typed.Bounding;

/// <summary>The tasks cut into paths of the precedence graph, long ones first, and laid end to end.</summary>
internal sealed class Chains
{
    private const int LongChains = 64;

    public Chains(Direction front)
    {
        var count = front.Order.Length;
        (Tasks, Ends) = (new int[count], new int[count]);
        var (lengths, isPlaced) = (new int[count], new bool[count]);
        int Next(int task)
        {
            var next = -1;
            foreach (var after in front.After[task])
                if (!isPlaced[after] && (next < 0 || lengths[after] > lengths[next]))
                    next = after;
            return next;
        }
        // The lengths go stale as tasks are placed. Renewing them is worth it only for the first, long chains.
        for (var (placed, chains) = (0, 0); placed < count; chains++)
        {
            for (var place = count - 1; place >= 0; place--)
            {
                var task = front.Order[place];
                lengths[task] = isPlaced[task] ? 0 : 1 + (Next(task) is >= 0 and var next ? lengths[next] : 0);
            }
            foreach (var first in chains < LongChains ? [Array.IndexOf(lengths, lengths.Max())] : front.Order)
            {
                var start = placed;
                for (var task = isPlaced[first] ? -1 : first; task >= 0; task = Next(task))
                    isPlaced[Tasks[placed++] = task] = true;
                Array.Fill(Ends, placed, start, placed - start);
            }
        }
    }

    /// <summary>The task at each place.</summary>
    public int[] Tasks { get; }

    /// <summary>For each place, the place after its chain.</summary>
    public int[] Ends { get; }
}
