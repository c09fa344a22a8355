namespace EventSourcedLines.Engine.RobotLine.Typed.Bounding;

/// <summary>
/// A task costs its price, plus its share of the cycle times the weight of its robot's type. No load costs more than
/// its type is worth, so the open tasks at their cheapest cost no more than the robots that do them are worth.
/// </summary>
/// <param name="Weights">By type.</param>
/// <param name="Prices">By task.</param>
/// <param name="Worths">By type, and at most one.</param>
internal sealed record Tariff(float[] Weights, float[] Prices, float[] Worths);

/// <summary>
/// The two pure tariffs of a question. Weights follow the robots that are left, and prices see whole tasks.
/// </summary>
/// <param name="Priced">Null for a line too large to price.</param>
/// <param name="Slack">How much more the robots are worth than the tasks cost; a little, at least.</param>
internal sealed record TariffChoice(Tariff Weighed, Tariff? Priced, double Slack)
{
    /// <summary>Any blend is a tariff too.</summary>
    /// <param name="trust">From zero, which makes the weights equal, to one, which keeps them.</param>
    /// <param name="share">Of the prices, below one.</param>
    public Tariff Blend(double trust, float share)
    {
        var weights = Array.ConvertAll(Weighed.Weights, weight => (float)Math.Pow(weight, trust) * (1 - share));
        return Priced is null
            ? new Tariff(weights, Weighed.Prices, weights)
            : new Tariff(
                weights,
                Array.ConvertAll(Priced.Prices, price => price * share),
                [.. weights.Select((weight, type) => weight + Priced.Worths[type] * share)]
            );
    }
}
