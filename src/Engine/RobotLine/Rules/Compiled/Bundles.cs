namespace EventSourcedLines.Engine.RobotLine.Rules.Compiled;

/// <summary>The sets of tasks that are on one robot in every layout. Each is a group, or a part of one.</summary>
internal sealed class Bundles
{
    private readonly long[] _times;
    private readonly int _typeCount;
    private readonly int _variantCount;

    public Bundles(RuleLine line)
    {
        (_typeCount, _variantCount) = (line.TypeCount, line.Times.VariantCount);
        BundleOf = new int[line.TaskCount];
        Array.Fill(BundleOf, -1);
        var bundles = new List<int[]>();
        OfGroup = new int[line.Groups.Count][];
        for (var group = 0; group < OfGroup.Length; group++)
        {
            var first = bundles.Count;
            foreach (var task in line.Groups.Tasks[group])
                if (BundleOf[task] < 0)
                    bundles.Add(Gather(line, task, bundles.Count));
            OfGroup[group] = [.. Enumerable.Range(first, bundles.Count - first)];
        }
        Tasks = [.. bundles];
        GroupOf = Array.ConvertAll(Tasks, tasks => line.Groups.GroupOf[tasks[0]]);
        Related = Array.ConvertAll(Tasks, tasks => line.KeepsRelatedOnOneRobot ? RelatedTo(line, tasks) : []);

        _times = new long[Count * _typeCount * _variantCount];
        for (var bundle = 0; bundle < Count; bundle++)
        for (var type = 0; type < _typeCount; type++)
        {
            var sums = _times.AsSpan((bundle * _typeCount + type) * _variantCount, _variantCount);
            var isAble = line.Supply[type] > 0;
            foreach (var task in Tasks[bundle])
            {
                isAble &= line.Times.CanDo(task, type);
                for (var variant = 0; variant < sums.Length; variant++)
                    sums[variant] += line.Times.Of(task, type)[variant];
            }
            if (!isAble)
                sums.Fill(TaskTimes.Cannot);
        }
    }

    public int Count => Tasks.Length;

    public int[][] Tasks { get; }

    public int[] BundleOf { get; }

    public int[] GroupOf { get; }

    public int[][] OfGroup { get; }

    /// <summary>For each bundle, those that must be on its robot whenever they are in its station.</summary>
    public int[][] Related { get; }

    /// <summary>One time for each variant, or <see cref="TaskTimes.Cannot"/> for each.</summary>
    public ReadOnlySpan<long> Times(int bundle, int type) =>
        _times.AsSpan((bundle * _typeCount + type) * _variantCount, _variantCount);

    /// <summary>
    /// The time of the heaviest variant; <see cref="long.MaxValue"/> when no robot of this type can do it.
    /// </summary>
    public long Longest(int bundle, int type)
    {
        var longest = TaskTimes.Cannot;
        foreach (var time in Times(bundle, type))
            longest = Math.Max(longest, time);
        return longest == TaskTimes.Cannot ? long.MaxValue : longest;
    }

    public int FastestType(int bundle)
    {
        var fastest = 0;
        for (var type = 1; type < _typeCount; type++)
            if (Longest(bundle, type) < Longest(bundle, fastest))
                fastest = type;
        return fastest;
    }

    /// <summary>The variant's time on the type that is fastest at it; 0 when no type can do it.</summary>
    public long Least(int bundle, int variant)
    {
        var least = long.MaxValue;
        for (var type = 0; type < _typeCount; type++)
            if (Times(bundle, type)[variant] is not TaskTimes.Cannot and var time)
                least = Math.Min(least, time);
        return least == long.MaxValue ? 0 : least;
    }

    public int[] TasksOf(IEnumerable<int> bundles) => [.. bundles.SelectMany(bundle => Tasks[bundle])];

    private int[] Gather(RuleLine line, int first, int bundle)
    {
        var group = line.Groups.GroupOf[first];
        List<int> tasks = line.RobotsPerStation == 1 ? [.. line.Groups.Tasks[group]] : [first];
        tasks.ForEach(task => BundleOf[task] = bundle);
        for (var next = 0; line.KeepsRelatedOnOneRobot && next < tasks.Count; next++)
            foreach (var other in Neighbours(line, tasks[next]))
                if (line.Groups.GroupOf[other] == group && BundleOf[other] < 0)
                {
                    BundleOf[other] = bundle;
                    tasks.Add(other);
                }
        return [.. tasks];
    }

    private int[] RelatedTo(RuleLine line, int[] tasks) =>
        [
            .. tasks
                .SelectMany(task => Neighbours(line, task))
                .Select(task => BundleOf[task])
                .Except([BundleOf[tasks[0]]]),
        ];

    private static IEnumerable<int> Neighbours(RuleLine line, int task) =>
        line.Graph.Predecessors[task].Concat(line.Graph.Successors[task]);
}
