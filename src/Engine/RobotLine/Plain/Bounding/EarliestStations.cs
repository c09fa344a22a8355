using EventSourcedLines.Engine.Primitives;
using EventSourcedLines.Engine.RobotLine.Plain.Compiled;

namespace EventSourcedLines.Engine.RobotLine.Plain.Bounding;

/// <summary>
/// The first station, counted from one end, that each task can be on. The stations are laid end to end as one stretch
/// of time, in which no task may straddle two of them (after Johnson 1988).
/// </summary>
internal static class EarliestStations
{
    public static int[] Find(
        PlainLine line,
        Direction direction,
        TaskRelations? relations,
        long cycle,
        PackingBounds packing
    )
    {
        var times = line.Times;
        var starts = new long[line.Count];
        var stations = new int[line.Count];
        var byStart = new List<int>();
        foreach (var task in direction.Order)
        {
            long start = 0;
            var station = 1;
            foreach (var before in direction.Before[task])
            {
                start = Math.Max(start, starts[before] + times[before]);
                station = Math.Max(station, stations[before]);
            }

            if (relations is not null)
            {
                var ancestors = relations.Ancestors(task);
                long finish = 0;
                foreach (var earlier in byStart)
                    if (Bits.Has(ancestors, earlier))
                        finish = Math.Max(finish, starts[earlier]) + times[earlier];
                start = Math.Max(start, finish);

                var weights = packing.Weigh(ancestors);
                packing.Add(weights, task);
                station = Math.Max(station, packing.LeastStations(weights));
            }

            stations[task] = station = Math.Max(station, (int)((start + times[task] + cycle - 1) / cycle));
            starts[task] = Math.Max(start, (station - 1) * cycle);

            if (relations is not null)
            {
                var place = byStart.Count;
                while (place > 0 && starts[byStart[place - 1]] > starts[task])
                    place--;
                byStart.Insert(place, task);
            }
        }
        return stations;
    }
}
