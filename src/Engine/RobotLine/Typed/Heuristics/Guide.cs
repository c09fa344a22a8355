using System.Numerics;
using EventSourcedLines.Engine.RobotLine.Plain.Compiled;
using EventSourcedLines.Engine.RobotLine.Sweeps;
using EventSourcedLines.Engine.RobotLine.Typed.Bounding;
using EventSourcedLines.Engine.RobotLine.Typed.Compiled;

namespace EventSourcedLines.Engine.RobotLine.Typed.Heuristics;

/// <summary>
/// How a sweep estimates what an open task will cost: its least under a tariff, and what comes on top.
/// </summary>
/// <param name="Doubt">The chance that a task misses its cheapest type and gets the next.</param>
/// <param name="LongestDetour">The most that such a miss is taken to cost.</param>
/// <param name="Premiums">For each end of the line, what precedence is taken to add to each task's cost.</param>
internal sealed record Guide(Tariff Tariff, float Doubt, float LongestDetour, float[][] Premiums)
{
    /// <summary>Each task at its least cost, which makes the estimate the bound.</summary>
    public static Guide Strict(TypedLine line, TariffChoice tariffs)
    {
        var none = line.NewFigures();
        return new Guide(tariffs.Blend(1, 0.8f), 0, 0, [none, none]);
    }

    /// <summary>No one guide suits all lines, so it is drawn.</summary>
    public static Guide Draw(TypedQuestion question, TariffChoice tariffs, Random random)
    {
        double Between(double low, double high) => low + (high - low) * random.NextDouble();
        var share = (float)Between(0.15, 0.6);
        var tariff = tariffs.Blend(Between(0.4, 1), share);
        var (onFollowers, onArcs, onChance) = (Between(0.7, 2.4), Between(0, 0.4), Between(0.02, 0.3));
        var power = Between(0.6, 1.2);

        // What the bound leaves unexplained goes mostly to the tasks that hold up many others. A beam would otherwise
        // put them off, since they seldom get their cheapest type.
        float[] PremiumsFrom(LineEnd end)
        {
            var (premiums, after) = (question.Line.NewFigures(), question.Line.Fastest.From(end).After);
            void Spread(double part, Func<int, double> claimOf)
            {
                var claims = Enumerable.Range(0, after.Length).Select(claimOf).ToArray();
                var rate = part * tariffs.Slack / Math.Max(1, claims.Sum());
                for (var task = 0; task < claims.Length; task++)
                    premiums[task] += (float)(rate * claims[task]);
            }
            Spread(onFollowers, task => Math.Pow(Followers(question.Fastest, end, task), power));
            Spread(onArcs, task => after[task].Length);
            Spread(onChance, _ => 1 + random.NextDouble());
            return premiums;
        }

        return new Guide(
            tariff,
            (float)Between(0.15, 0.5),
            (1 - share) / 2,
            [PremiumsFrom(LineEnd.Front), PremiumsFrom(LineEnd.Back)]
        );
    }

    // A line too large for its relations counts the stations that follow instead.
    private static int Followers(PacedLine paced, LineEnd end, int task)
    {
        if (paced.Relations(1 - end) is not { } fromOtherEnd)
            return paced.StationsNeeded(end)[task] - 1;
        var followers = 0;
        foreach (var word in fromOtherEnd.Ancestors(task))
            followers += BitOperations.PopCount(word);
        return followers;
    }
}
