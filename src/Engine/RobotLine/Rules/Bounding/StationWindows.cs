using EventSourcedLines.Engine.RobotLine.Rules.Compiled;

namespace EventSourcedLines.Engine.RobotLine.Rules.Bounding;

/// <summary>The first and last station that each group can have in a valid plan. Both are allowed stations.</summary>
internal sealed record StationWindows(int Stations, long Capacity, int[] Earliest, int[] Latest)
{
    /// <summary>Null when some group has no station left, which proves that there is no plan.</summary>
    public static StationWindows? Find(RuleLine line, long capacity, int stations)
    {
        if (
            Sweep(line, capacity, stations, fromBack: false) is not { } earliest
            || Sweep(line, capacity, stations, fromBack: true) is not { } latest
        )
            return null;
        for (var group = 0; group < latest.Length; group++)
            if ((latest[group] = stations - 1 - latest[group]) < earliest[group])
                return null;
        return new StationWindows(stations, capacity, earliest, latest);
    }

    /// <summary>The robots that this much work needs.</summary>
    public static long RobotsFor(long work, long capacity) => work == 0 ? 0 : (work - 1) / Math.Max(1, capacity) + 1;

    public static long StationsFor(RuleLine line, long work, long capacity) =>
        (RobotsFor(work, capacity) + line.RobotsPerStation - 1) / line.RobotsPerStation;

    // Counts the stations between each group and one end of the line.
    private static int[]? Sweep(RuleLine line, long capacity, int stations, bool fromBack)
    {
        var count = line.Groups.Count;
        var before = fromBack ? line.Groups.Successors : line.Groups.Predecessors;
        var places = new int[count];

        // The least load of a group's robot, up to and with the group, if it stands at its place.
        var chains = new long[count];
        for (var variant = 0; variant < line.Work.Own.Length; variant++)
        for (var step = 0; step < count; step++)
        {
            var group = fromBack ? count - 1 - step : step;
            var isChained =
                line.RobotsPerStation == 1 || (line.KeepsRelatedOnOneRobot && line.Bundles.OfGroup[group].Length == 1);
            var own = isChained ? line.Work.Own[variant][group] : 0;
            var work = (fromBack ? line.Work.From : line.Work.UpTo)[variant][group];
            var (place, chain) = (Math.Max(places[group], StationsFor(line, work, capacity) - 1), own);
            foreach (var other in before[group])
            {
                var (behind, joined) = ((long)places[other], isChained ? chains[other] + own : 0);
                if (joined > capacity || AreApart(line, group, other))
                    (behind, joined) = (behind + 1, own);
                if (behind > place || (behind == place && joined > chain))
                    (place, chain) = (behind, joined);
            }
            if (place >= stations)
                return null;

            places[group] = fromBack
                ? stations - 1 - line.PreviousAllowed(group, stations - 1 - (int)place)
                : line.NextAllowed(group, (int)place);
            if (places[group] >= stations)
                return null;
            chains[group] = places[group] == place ? chain : own;
        }
        return places;
    }

    private static bool AreApart(RuleLine line, int group, int other)
    {
        foreach (var set in line.ApartSetsOf[group])
            if (Array.BinarySearch(line.ApartSetsOf[other], set) >= 0)
                return true;
        return false;
    }
}
