using EventSourcedLines.Engine.Primitives;
using EventSourcedLines.Engine.RobotLine.Plain.Compiled;
using EventSourcedLines.Engine.RobotLine.Sweeps;

namespace EventSourcedLines.Engine.RobotLine.Plain.Heuristics;

/// <summary>
/// What a beam gives up idle time for. Least idle time alone would use up the short tasks first, and leave long ones
/// that do not pack and chains that cannot be finished. Each figure is idle time for a unit of task time.
/// </summary>
/// <param name="Length">For a task that fills a station, and less in proportion for a shorter one.</param>
/// <param name="Urgency">For a task whose followers need the whole line, and less in proportion.</param>
/// <param name="OverHalf">For a task longer than half the cycle, no two of which share a station.</param>
/// <param name="Seed">Of a little noise, which breaks ties.</param>
internal sealed record Merits(double Length, double Urgency, double OverHalf, int Seed)
{
    private const double Lowest = 0.04;
    private const double Highest = 3;
    private const double MostUrgency = 1;

    public static Merits None { get; } = new(0, 0, 0, 0);

    /// <summary>
    /// No one mix suits all lines, so it is drawn. The more idle time a line has to spend, the higher.
    /// </summary>
    public static Merits Draw(PacedLine paced, int stations, Random random)
    {
        var idleShare = 1 - paced.Line.TotalTime / ((double)stations * paced.Cycle);
        var scale = Math.Sqrt(Math.Max(idleShare, 1e-4));
        double Next() => scale * Lowest * Math.Pow(Highest / Lowest, random.NextDouble());
        // On a long line, tasks that compete for a station differ by a small part of it, so urgency has to count more.
        var urgency = Math.Min(MostUrgency, Next() * Math.Max(1, stations / 15.0));
        return new Merits(Next(), urgency, Next() / 3, random.Next());
    }

    /// <summary>For each task, the idle time that placing a unit of its time is worth.</summary>
    public float[] Rates(PacedLine paced, LineEnd end)
    {
        var times = paced.Line.Times;
        var stationsNeeded = paced.StationsNeeded(end);
        var rates = new float[times.Length];
        for (var task = 0; task < rates.Length; task++)
        {
            var share = (double)times[task] / paced.Cycle;
            var rate =
                Length * share
                + Urgency * stationsNeeded[task] / paced.LeastStations
                + (share > 0.5 ? OverHalf / share : 0);
            rates[task] = (float)(rate * (1 + 0.05 * Bits.Hash(task ^ Seed) / ulong.MaxValue));
        }
        return rates;
    }
}
