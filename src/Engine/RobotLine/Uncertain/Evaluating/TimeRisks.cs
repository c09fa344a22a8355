using EventSourcedLines.Engine.Statistics.Sums;

namespace EventSourcedLines.Engine.RobotLine.Uncertain.Evaluating;

/// <summary>Puts a time's distribution into an evaluation's words.</summary>
internal static class TimeRisks
{
    private const int Bins = 40;
    private const double TailNotDrawn = 2e-4;

    public static TimeRisk Of(TimeSum time, double cycle) =>
        new()
        {
            Overrun = Math.Round(time.Exceeds(cycle), 13),
            P1 = time.Within(0.99) / Ticks.PerSecond,
            P5 = time.Within(0.95) / Ticks.PerSecond,
            P50 = time.Within(0.5) / Ticks.PerSecond,
            P95 = time.Within(0.05) / Ticks.PerSecond,
            P99 = time.Within(0.01) / Ticks.PerSecond,
        };

    public static TimeRisk WithCurve(TimeSum time, double cycle)
    {
        var risk = Of(time, cycle);
        if (time.Low < time.High)
            risk.Curve = CurveOf(time, cycle);
        return risk;
    }

    public static Figure[] Figures(TimeRisk risk) =>
        [
            new()
            {
                Name = "risk",
                Value = 100 * risk.Overrun,
                Unit = "%",
            },
            new()
            {
                Name = "p50",
                Value = risk.P50,
                Unit = "s",
            },
            new()
            {
                Name = "p95",
                Value = risk.P95,
                Unit = "s",
            },
            new()
            {
                Name = "p99",
                Value = risk.P99,
                Unit = "s",
            },
        ];

    private static TimeCurve CurveOf(TimeSum time, double cycle)
    {
        var (first, last) = (time.Within(1 - TailNotDrawn), time.Within(TailNotDrawn));
        var width = RoundWidth((last - first) / Bins);
        // Edges lie whole bins from the cycle. A tail too thin to see still gets a bin, if the cycle is near.
        var lowest = Math.Ceiling((first - cycle) / width) - 1;
        var highest = Math.Ceiling((last - cycle) / width);
        if (highest is <= 0 and > -Bins / 4 && time.Most > cycle)
            highest = 1;

        var bins = (int)Math.Clamp(highest - lowest, 1, 2 * Bins);
        var curve = new TimeCurve
        {
            Start = (cycle + lowest * width) / Ticks.PerSecond,
            BinWidth = width / Ticks.PerSecond,
            BinsOnTime = (int)Math.Clamp(-lowest, 0, bins),
        };
        double above = 1;
        for (var bin = 1; bin <= bins; bin++)
        {
            var next = bin < bins ? Math.Min(above, time.Exceeds(cycle + (lowest + bin) * width)) : 0;
            curve.Chances.Add(Math.Round(above - next, 6));
            above = next;
        }
        return curve;
    }

    // 1, 2 or 5 times a power of ten: times measured in round units then fall evenly into the bins.
    private static double RoundWidth(double least)
    {
        var power = Math.Pow(10, Math.Floor(Math.Log10(Math.Max(1, least))));
        return power
            * (
                least <= power ? 1
                : least <= 2 * power ? 2
                : least <= 5 * power ? 5
                : 10
            );
    }
}
