using EventSourcedLines.Engine.BodyShop.Evaluating;

namespace EventSourcedLines.Engine.Tests.BodyShop;

/// <summary>
/// The least cost of a tiny body shop, as a shortest path that tries every equipment and every set of copies at every
/// station. It has no bounds and no limit on the length. The copies left of a vehicle are digits of one number.
/// </summary>
internal sealed class BruteForce(Design design)
{
    private const int Base = 4;

    private readonly BodyShopParameters _shop = design.BodyShop;
    private readonly string[] _vehicles = [.. design.BodyShop.Vehicles.DefaultIfEmpty("")];
    private readonly Dictionary<(string, int, bool, bool, bool, string), List<int>> _outcomes = [];

    public decimal? LeastCost()
    {
        var open = new PriorityQueue<State, decimal>();
        var start = Array.ConvertAll(_vehicles, vehicle =>
            design.Tasks.Select((task, at) => TaskWork.Copies(task, vehicle) * Digit(at)).Sum()
        );
        foreach (var doubled in Doublings(0))
            open.Enqueue(new State(0, false, doubled, start[0], start.ElementAtOrDefault(1)), 0);
        var seen = new HashSet<State>();
        var (existing, limit) = (_shop.ExistingLine.Count, design.HasMaxStations ? design.MaxStations : int.MaxValue);
        while (open.TryDequeue(out var state, out var cost))
        {
            var station = state.Station;
            if (station < 0)
                return cost;
            var isFar = !design.HasMaxStations && station > existing + 1;
            if (
                station >= limit
                || (_shop.FixedLine && station >= existing)
                || !seen.Add(isFar ? state with { Station = -1 - station % 2 } : state)
            )
                continue;
            foreach (var next in Doublings(station + 1))
            {
                var track = station % 2 == 0 && !state.Doubled && (state.AfterDoubled || next);
                foreach (var tools in Cells(station))
                foreach (var first in Outcomes(_vehicles[0], state.First, station, state.Doubled, track, tools))
                foreach (var second in Outcomes(_vehicles[^1], state.Second, station, state.Doubled, track, tools))
                {
                    var isEnd = station % 2 == 0 && !next && first + second == 0 && station + 1 >= existing;
                    open.Enqueue(
                        new State(isEnd ? -1 : station + 1, state.Doubled, next, first, second),
                        cost + Price(station, state.Doubled, track, tools)
                    );
                }
            }
        }
        return null;
    }

    private static int Digit(int task) => (int)Math.Pow(Base, task);

    private static int Of(int copies, int task) => copies / Digit(task) % Base;

    private bool[] Doublings(int station) =>
        _shop.ExistingLine.ElementAtOrDefault(station) is { Doubled: true } ? [true]
        : _shop is { HasAllowDoubling: true, AllowDoubling: false } || _shop.FixedLine ? [false]
        : [false, true];

    private IEnumerable<BodyShopTool[]> Cells(int station)
    {
        var offered = _shop
            .Tools.Where(tool => station % 2 == 1 ? tool.HasPlatformRobotPrice : tool.HasTransporterPrice)
            .ToList();
        return Grown(InPlace(station), 0);

        IEnumerable<BodyShopTool[]> Grown(BodyShopTool[] cell, int from) =>
            _shop.FixedLine || cell.Length == (station % 2 == 1 ? _shop.RobotsPerStation : 1)
                ? [cell]
                : offered.Index().Skip(from).SelectMany(tool => Grown([.. cell, tool.Item], tool.Index)).Append(cell);
    }

    private BodyShopTool[] InPlace(int station) =>
        [
            .. (_shop.ExistingLine.ElementAtOrDefault(station)?.Tools ?? []).Select(id =>
                _shop.Tools.Single(tool => tool.Id == id)
            ),
        ];

    private decimal Price(int station, bool doubled, bool track, BodyShopTool[] tools)
    {
        var line = _shop.ExistingLine;
        var owned =
            station >= line.Count ? 0
            : line[station].Doubled ? 2
            : 1;
        var ownsTrack =
            owned == 1 && line.Index().Any(other => Math.Abs(other.Index - station) == 1 && other.Item.Doubled);
        return (doubled ? 2 : 1) * Cell(tools)
            - owned * Math.Min(Cell(tools), Cell(InPlace(station)))
            + (track && !ownsTrack ? (decimal)_shop.TrackPrice : 0);

        decimal Cell(BodyShopTool[] held) =>
            station % 2 == 1
                ? (decimal)_shop.PlatformPrice + held.Sum(tool => (decimal)tool.PlatformRobotPrice)
                : (decimal)(held is [var tool] ? tool.TransporterPrice : _shop.TransporterPrice);
    }

    /// <summary>All that can be left of a vehicle after the station.</summary>
    private List<int> Outcomes(string vehicle, int left, int station, bool doubled, bool track, BodyShopTool[] tools)
    {
        var key = (vehicle, left, station % 2 == 1, doubled, track, string.Join(' ', tools.Select(tool => tool.Id)));
        if (_outcomes.TryGetValue(key, out var known))
            return known;
        var working = (doubled ? 2 : 1) * design.CycleTime - _shop.HandlingTime - (track ? _shop.TrackTime : 0);
        var bins =
            _shop.CapacityRule == CapacityRule.PerRobot
                ? tools.Select(tool => (Tool: tool, Room: working)).ToArray()
                : [.. tools.CountBy(tool => tool).Select(pool => (pool.Key, pool.Value * working))];
        var tasks = Enumerable.Range(0, design.Tasks.Count).ToList();
        return _outcomes[key] = [
            .. Enumerable.Range(0, working < 0 ? 0 : left + 1).Where(IsPossible).Select(done => left - done),
        ];

        bool IsPossible(int done) =>
            tasks.All(task =>
                Of(done, task) <= Of(left, task) && (Of(done, task) == 0 || MayRun(design.Tasks[task], done))
            ) && Fits(done);

        bool MayRun(LineTask task, int done) =>
            task.ApartFrom.All(other => Of(done, IndexOf(other)) == 0)
            && !(task.NeverDoubled && doubled)
            && (
                task.Kind == TaskKind.Geometry
                    ? station % 2 == 1 && !doubled && IsReady(task, left)
                    : IsReady(task, left - done)
            );

        bool Fits(int done)
        {
            if (done == 0)
                return true;
            var task = tasks.First(task => Of(done, task) > 0);
            for (var bin = 0; bin < bins.Length; bin++)
            {
                var seconds =
                    TaskWork.PlatformSeconds(design.Tasks[task], vehicle, bins[bin].Tool)
                    * (station % 2 == 1 ? 1 : _shop.TransporterSlowdown);
                if (!(seconds <= bins[bin].Room))
                    continue;
                bins[bin].Room -= seconds.Value;
                var fits = Fits(done - Digit(task));
                bins[bin].Room += seconds.Value;
                if (fits)
                    return true;
            }
            return false;
        }
    }

    private bool IsReady(LineTask task, int left) =>
        task.Predecessors.Select(IndexOf).All(before => Of(left, before) == 0 && IsReady(design.Tasks[before], left));

    private int IndexOf(string id) => design.Tasks.Index().Single(task => task.Item.Id == id).Index;

    /// <summary>Before a station whose doubling is chosen. Station -1 is past the end.</summary>
    private readonly record struct State(int Station, bool AfterDoubled, bool Doubled, int First, int Second);
}
