using EventSourcedLines.Engine.RobotLine.Rules.Bounding;
using EventSourcedLines.Engine.RobotLine.Rules.Compiled;
using EventSourcedLines.Engine.RobotLine.Rules.Solving;

namespace EventSourcedLines.Engine.RobotLine.Rules.Heuristics;

/// <summary>
/// Turns any plan, however wrong or incomplete, into an arrangement that keeps precedence and allowed stations.
/// </summary>
internal static class Seating
{
    /// <param name="stationFor">Where each station of the plan should go.</param>
    public static Arrangement Arrange(RuleProblem problem, StationWindows windows, Plan plan, Func<int, int> stationFor)
    {
        var (line, robots) = (problem.Line, problem.Line.RobotsPerStation);
        var types = new int[windows.Stations * robots];
        var slots = new int[line.Bundles.Count];
        Array.Fill(types, -1);
        Array.Fill(slots, -1);
        foreach (var (station, works) in plan.Stations.Index())
        foreach (var (robot, work) in works.Index())
        {
            var slot = Math.Min(stationFor(station), windows.Stations - 1) * robots + robot % robots;
            if (types[slot] < 0)
                types[slot] = work.Type;
            foreach (var task in work.Tasks)
                slots[line.Bundles.BundleOf[task]] = slot;
        }

        var stations = new int[line.Groups.Count];
        foreach (var (group, bundles) in line.Bundles.OfGroup.Index())
        {
            var station = Math.Max(windows.Earliest[group], slots[bundles[0]] / robots);
            foreach (var before in line.Groups.Predecessors[group])
                station = Math.Max(station, stations[before]);
            stations[group] = line.NextAllowed(group, Math.Min(station, windows.Latest[group]));
            foreach (var bundle in bundles)
            {
                slots[bundle] = stations[group] * robots + Math.Max(0, slots[bundle]) % robots;
                if (types[slots[bundle]] < 0)
                    types[slots[bundle]] = line.Bundles.FastestType(bundle);
            }
        }
        return new Arrangement(problem, windows.Capacity, Array.ConvertAll(types, type => Math.Max(0, type)), slots);
    }
}
