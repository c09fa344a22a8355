using System.Numerics;
using EventSourcedLines.Engine.RobotLine.Rules.Compiled;
using EventSourcedLines.Engine.RobotLine.Uncertain.Compiled;
using MathNet.Numerics.Statistics;

namespace EventSourcedLines.Engine.RobotLine.Uncertain.Genetic;

/// <summary>
/// Turns an order of tasks into stations by the steps D1 to D4 of Stade and Manns (2023). For one thread.
/// </summary>
/// <param name="draws">For each task, the ticks by which simulated products differ from its mean.</param>
internal sealed class MonteCarloDecoder(RiskLine line, long cycle, float[][] draws)
{
    // A sampled risk can be below the true one, and the algorithm would breed layouts that the evaluator refuses.
    private const double StandardErrorsToSpare = 2.5;

    private readonly double _time = cycle - line.Handling;
    private readonly int _products = draws[0].Length;
    private readonly SimulatedRobot[] _robots =
    [
        .. Enumerable.Range(0, line.Rules.RobotsPerStation).Select(_ => new SimulatedRobot(draws[0].Length)),
    ];

    // The products that are already late on the robots that share the limit: -1 if so, else 0.
    private readonly int[] _late = new int[draws[0].Length];
    private readonly int[] _robotOf = new int[line.TaskCount];

    private double MostLate =>
        Math.Max(
            0,
            line.Limit * _products - StandardErrorsToSpare * Math.Sqrt(line.Limit * (1 - line.Limit) * _products)
        );

    public (Plan Plan, double Z) Decode(int[] order)
    {
        var stations = new List<RobotLoad[]>();
        Array.Clear(_late);
        OpenStation(order[0]);
        foreach (var task in order.Skip(1))
        {
            if (ChooseRobot(task) is { } robot)
                Add(robot, task);
            else
            {
                stations.Add(Station());
                OpenStation(task);
            }
        }
        stations.Add(Station());
        return (new Plan([.. stations]), stations.Count + (line.Handling + FirstPercentile()) / cycle);
    }

    private RobotLoad[] Station() =>
        [.. _robots.Where(robot => robot.Tasks.Count > 0).Select(robot => new RobotLoad(0, [.. robot.Tasks]))];

    private void OpenStation(int task)
    {
        foreach (var robot in _robots)
        {
            robot.Tasks.ForEach(placed => _robotOf[placed] = 0);
            robot.Clear();
        }
        if (line.Scope == RiskScope.Station)
            Array.Clear(_late);
        Add(0, task);
    }

    // The robot with the most free time first. Robots count from 1 in _robotOf, so that 0 is "not in this station".
    private int? ChooseRobot(int task)
    {
        foreach (var robot in Enumerable.Range(0, _robots.Length).OrderBy(robot => _robots[robot].Mean))
        {
            var isApart =
                line.Rules.KeepsRelatedOnOneRobot
                && line.Rules.Graph.Predecessors[task]
                    .Any(before => _robotOf[before] != 0 && _robotOf[before] != robot + 1);
            if (!isApart && Fits(_robots[robot], task))
                return robot;
        }
        return null;
    }

    private bool Fits(SimulatedRobot robot, int task)
    {
        var law = line.Laws[line.LawNumber(task)];
        // No simulation shows that an overrun never happens.
        if (line.Limit == 0)
            return robot.Most + law.Most <= _time;
        var (spare, late) = (new Vector<float>((float)(_time - robot.Mean - law.Mean)), Vector<int>.Zero);
        var (sums, own) = (robot.Sums, draws[task]);
        for (var at = 0; at < _products; at += Vector<float>.Count)
            late -=
                Vector.GreaterThan(new Vector<float>(sums, at) + new Vector<float>(own, at), spare)
                | new Vector<int>(_late, at);
        return Vector.Sum(late) <= MostLate;
    }

    private void Add(int number, int task)
    {
        var (robot, law) = (_robots[number], line.Laws[line.LawNumber(task)]);
        robot.Tasks.Add(task);
        (robot.Mean, robot.Most, _robotOf[task]) = (robot.Mean + law.Mean, robot.Most + law.Most, number + 1);
        var (spare, sums, own) = (new Vector<float>((float)(_time - robot.Mean)), robot.Sums, draws[task]);
        var isShared = line.Scope != RiskScope.Robot;
        for (var at = 0; at < _products; at += Vector<float>.Count)
        {
            var sum = new Vector<float>(sums, at) + new Vector<float>(own, at);
            sum.CopyTo(sums, at);
            if (isShared)
                (Vector.GreaterThan(sum, spare) | new Vector<int>(_late, at)).CopyTo(_late, at);
        }
    }

    // It uses up the first robot's sums.
    private double FirstPercentile()
    {
        var slowest = _robots[0].Sums;
        foreach (var robot in _robots.Skip(1).Where(robot => robot.Tasks.Count > 0))
        {
            var lead = (float)(robot.Mean - _robots[0].Mean);
            for (var product = 0; product < _products; product++)
                slowest[product] = Math.Max(slowest[product], robot.Sums[product] + lead);
        }
        return _robots[0].Mean + ArrayStatistics.OrderStatisticInplace(slowest, Math.Max(1, _products / 100));
    }

    private sealed class SimulatedRobot(int products)
    {
        public List<int> Tasks { get; } = [];

        public float[] Sums { get; } = new float[products];

        public double Mean { get; set; }

        public double Most { get; set; }

        public void Clear()
        {
            Tasks.Clear();
            Array.Clear(Sums);
            (Mean, Most) = (0, 0);
        }
    }
}
