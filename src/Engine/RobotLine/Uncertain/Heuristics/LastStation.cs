using EventSourcedLines.Engine.RobotLine.Rules.Compiled;
using EventSourcedLines.Engine.RobotLine.Rules.Solving;
using EventSourcedLines.Engine.RobotLine.Uncertain.Compiled;

namespace EventSourcedLines.Engine.RobotLine.Uncertain.Heuristics;

/// <summary>Makes the last station as quick as it can be, which lowers z.</summary>
internal static class LastStation
{
    /// <summary>Nearly the longest mean load, but it also falls when any other robot is relieved.</summary>
    public static double Heaviness(RiskLine line, IEnumerable<RobotLoad> robots) =>
        robots.Sum(robot => Math.Pow(line.Rules.Times.Load(robot.Type, robot.Tasks), 8));

    /// <summary>
    /// Shares the last tasks of a simple line out among the robots: the longest first, to the least busy.
    /// </summary>
    public static RobotLoad[] ShareOut(RiskLine line, int[] tasks)
    {
        var rules = line.Rules;
        var robots = new PriorityQueue<List<int>, long>(
            Enumerable.Range(0, rules.RobotsPerStation).Select(_ => (new List<int>(), 0L))
        );
        var pieces = rules.KeepsRelatedOnOneRobot ? Related(rules, tasks) : tasks.Chunk(1);
        foreach (var piece in pieces.OrderByDescending(piece => rules.Times.Load(0, piece)))
        {
            robots.TryDequeue(out var robot, out var load);
            robot!.AddRange(piece);
            robots.Enqueue(robot, load + rules.Times.Load(0, piece));
        }
        return
        [
            .. robots
                .UnorderedItems.Where(robot => robot.Element.Count > 0)
                .Select(robot => new RobotLoad(0, [.. robot.Element])),
        ];
    }

    /// <summary>
    /// Moves the last station's tasks to other robots, or trades them for shorter ones, while that helps.
    /// </summary>
    /// <param name="problem">The rules and the strain limit that the plan keeps.</param>
    public static Plan Relieve(RiskLine line, RuleProblem problem, Plan plan, Func<long, bool> spend)
    {
        var limit = problem.Strain!;
        while (Trades(line, plan, problem.Capacity, spend).FirstOrDefault(Holds) is { } trade)
            plan = trade.ApplyTo(plan);
        return plan;

        bool Holds(Trade trade)
        {
            if (limit.Of(trade.Taker.Type, trade.Taker.Tasks) > limit.Most || !spend(line.TaskCount / 8))
                return false;
            var changed = trade.ApplyTo(plan);
            return PlanCheck.Holds(problem, changed) && limit.Allows(changed);
        }
    }

    private static IEnumerable<Trade> Trades(RiskLine line, Plan plan, long capacity, Func<long, bool> spend)
    {
        var (times, last) = (line.Rules.Times, plan.Stations[^1]);
        var stationOf = new int[line.TaskCount];
        foreach (var (station, robots) in plan.Stations.Index())
        foreach (var task in robots.SelectMany(robot => robot.Tasks))
            stationOf[task] = station;

        foreach (var (giver, giving) in last.Index().OrderByDescending(robot => LoadOf(robot.Item)))
        foreach (var task in giving.Tasks.OrderByDescending(task => times.Load(giving.Type, [task])))
        {
            var earliest = line.Rules.Graph.Predecessors[task].Select(other => stationOf[other]).DefaultIfEmpty().Max();
            for (var station = earliest; station < plan.Stations.Length; station++)
                foreach (var (taker, taking) in Takers(plan.Stations[station], giving.Type).Index())
                {
                    if (!spend(taking.Tasks.Length + 1))
                        yield break;
                    if (ReferenceEquals(taking, giving) || !times.CanDo(task, taking.Type))
                        continue;
                    foreach (
                        var back in taking
                            .Tasks.Where(other => MayGoLast(other, giving.Type))
                            .Select(other => new[] { other })
                            .Prepend([])
                    )
                    {
                        var gain = times.Load(giving.Type, [task]) - times.Load(giving.Type, back);
                        var takerLoad =
                            LoadOf(taking) + times.Load(taking.Type, [task]) - times.Load(taking.Type, back);
                        if (
                            gain <= 0
                            || takerLoad > (station == plan.Stations.Length - 1 ? LoadOf(giving) - 1 : capacity)
                        )
                            continue;
                        var trade = new Trade(
                            giver,
                            giving with
                            {
                                Tasks = [.. giving.Tasks.Where(other => other != task), .. back],
                            },
                            station,
                            taker,
                            taking with
                            {
                                Tasks = [.. taking.Tasks.Except(back), task],
                            }
                        );
                        // With variants the loads above are estimates.
                        if (
                            LoadOf(trade.Giver) < LoadOf(giving)
                            && (station < plan.Stations.Length - 1 || LoadOf(trade.Taker) < LoadOf(giving))
                        )
                            yield return trade;
                    }
                }
        }

        long LoadOf(RobotLoad robot) => times.Load(robot.Type, robot.Tasks);

        IEnumerable<RobotLoad> Takers(RobotLoad[] robots, int type) =>
            robots.Length < line.Rules.RobotsPerStation ? robots.Append(new RobotLoad(type, [])) : robots;

        bool MayGoLast(int task, int type) =>
            times.CanDo(task, type)
            && Array.TrueForAll(line.Rules.Graph.Successors[task], other =>
                stationOf[other] == plan.Stations.Length - 1
            );
    }

    private static IEnumerable<int[]> Related(RuleLine rules, int[] tasks)
    {
        var unseen = tasks.ToHashSet();
        foreach (var root in tasks.Where(unseen.Remove))
        {
            List<int> piece = [root];
            for (var index = 0; index < piece.Count; index++)
                piece.AddRange(
                    rules
                        .Graph.Predecessors[piece[index]]
                        .Concat(rules.Graph.Successors[piece[index]])
                        .Where(unseen.Remove)
                );
            yield return [.. piece];
        }
    }

    /// <summary>Two robots as a trade leaves them, with their places. The taker may be a new robot.</summary>
    private sealed record Trade(int GiverPlace, RobotLoad Giver, int TakerStation, int TakerPlace, RobotLoad Taker)
    {
        public Plan ApplyTo(Plan plan)
        {
            var stations = Array.ConvertAll(plan.Stations, robots => robots.ToList());
            stations[^1][GiverPlace] = Giver;
            if (TakerPlace == stations[TakerStation].Count)
                stations[TakerStation].Add(Taker);
            else
                stations[TakerStation][TakerPlace] = Taker;
            stations[^1].RemoveAll(robot => robot.Tasks.Length == 0);
            var count = Array.FindLastIndex(stations, robots => robots.Count > 0) + 1;
            return new Plan([.. stations.Take(count).Select(robots => robots.ToArray())]);
        }
    }
}
