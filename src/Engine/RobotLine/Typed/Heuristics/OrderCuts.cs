using EventSourcedLines.Engine.RobotLine.Typed.Compiled;

namespace EventSourcedLines.Engine.RobotLine.Typed.Heuristics;

/// <summary>
/// The first layout: the tasks keep one order, and each station gets the type that goes furthest along it.
/// </summary>
internal static class OrderCuts
{
    /// <summary>Null when the stations or the able robots run out.</summary>
    public static TypedStation[]? Build(TypedLine line, long cycle)
    {
        var (order, supply) = (line.Fastest.Front.Order, line.Supply.ToArray());
        var stations = new List<TypedStation>();
        for (var start = 0; start < order.Length; )
        {
            var (best, furthest) = (-1, start);
            for (var type = 0; type < line.Types; type++)
            {
                var (times, room, end) = (line.Times[type], cycle, start);
                while (supply[type] > 0 && end < order.Length && times[order[end]] <= room)
                    room -= times[order[end++]];
                if (end > furthest)
                    (best, furthest) = (type, end);
            }
            if (best < 0 || stations.Count == line.MostStations)
                return null;
            stations.Add(new TypedStation(best, order[start..furthest]));
            supply[best]--;
            start = furthest;
        }
        return [.. stations];
    }
}
