using EventSourcedLines.Engine.RobotLine.Plain.Compiled;

namespace EventSourcedLines.Engine.RobotLine.Plain.Bounding;

/// <summary>Weighings that follow from a task's time alone.</summary>
internal static class DualFeasibleFunctions
{
    private const int MostParts = 7;
    private const int MostThresholds = 24;
    private const int KeptOfAFamily = 5;

    public static List<Weighing> For(PlainLine line, long cycle)
    {
        var weighings = new List<Weighing>();
        for (var parts = 2; parts <= MostParts; parts++)
            weighings.Add(InParts(line, cycle, parts));

        var withoutShort = new List<Weighing>();
        var inMultiples = new List<Weighing>();
        foreach (var threshold in Thresholds(line, cycle))
        {
            withoutShort.Add(WithoutShortTasks(line, cycle, threshold));
            if (cycle / threshold <= Weighing.LargestCapacity(line) / 2)
                inMultiples.Add(InMultiples(line, cycle, threshold));
        }
        foreach (var family in new[] { withoutShort, inMultiples })
            weighings.AddRange(family.OrderByDescending(weighing => weighing.Stations).Take(KeptOfAFamily));
        return weighings;
    }

    // Times of at most half the cycle, evenly sampled from those that occur.
    private static List<long> Thresholds(PlainLine line, long cycle)
    {
        var thresholds = new List<long>();
        var first = line.FirstWithin(cycle / 2);
        var stride = (line.Count - first) / MostThresholds + 1;
        for (var task = first; task < line.Count && line.Times[task] > 0; task += stride)
            if (thresholds.Count == 0 || thresholds[^1] != line.Times[task])
                thresholds.Add(line.Times[task]);
        return thresholds;
    }

    // Fekete and Schepers 2001. Two and three parts are the classic bounds from halves and thirds.
    private static Weighing InParts(PlainLine line, long cycle, int parts)
    {
        var weights = new int[line.Count];
        for (var task = 0; task < weights.Length; task++)
        {
            var (whole, rest) = Math.DivRem(line.Times[task] * parts, cycle);
            weights[task] = (int)whole * (rest == 0 ? parts - 1 : parts);
        }
        return new Weighing(weights, parts * (parts - 1));
    }

    // Martello and Toth 1990: short tasks count nothing, and a task that leaves room only for those counts a station.
    private static Weighing WithoutShortTasks(PlainLine line, long cycle, long threshold)
    {
        var divisor = (cycle - 1) / Weighing.LargestCapacity(line) + 1;
        var weights = new int[line.Count];
        for (var task = 0; task < weights.Length && line.Times[task] >= threshold; task++)
            weights[task] = (int)((line.Times[task] > cycle - threshold ? cycle : line.Times[task]) / divisor);
        return new Weighing(weights, (int)(cycle / divisor));
    }

    // Carlier, Clautiaux and Moukrim 2007: a task counts the multiples of the threshold that it takes or shuts out.
    private static Weighing InMultiples(PlainLine line, long cycle, long threshold)
    {
        var multiples = (int)(cycle / threshold);
        var weights = new int[line.Count];
        for (var task = 0; task < weights.Length; task++)
        {
            var time = line.Times[task];
            weights[task] =
                2 * time > cycle ? 2 * (multiples - (int)((cycle - time) / threshold))
                : 2 * time == cycle ? multiples
                : 2 * (int)(time / threshold);
        }
        return new Weighing(weights, 2 * multiples);
    }
}
