using EventSourcedLines.Engine.BodyShop.Compiled;
using EventSourcedLines.Engine.Solving;

namespace EventSourcedLines.Engine.BodyShop.Heuristics;

/// <summary>
/// Builds a line from the front, buying at each step the stations whose work is worth most above their price.
/// </summary>
/// <param name="worth">What a tick of work is worth, in the shop's units of money.</param>
internal sealed class GreedyLine(Shop shop, Search search, double worth)
{
    // One idle pair of stations may be needed to get clear of a doubled platform.
    private const int MostIdleSteps = 1;

    private readonly List<Outfit> _line = [];
    private readonly List<Share>[] _shares = [.. shop.Vehicles.Select(_ => new List<Share>())];
    private readonly Backlog[] _backlogs = [.. shop.Vehicles.Select(Backlog.Of)];

    /// <summary>A line of any length, or null when the search must stop or this method finds none.</summary>
    public LinePlan? Build()
    {
        for (var idleSteps = 0; idleSteps <= MostIdleSteps && _line.Count < Shop.LongestLine; )
        {
            if (search.ShouldStop)
                return null;
            var step = Steps().OrderByDescending(step => (step.Work > 0 || step.IsLast, Merit(step))).FirstOrDefault();
            if (step is null)
                return null;
            idleSteps = step.Work > 0 || _line.Count < shop.Existing.Length ? 0 : idleSteps + 1;
            foreach (var outfit in step.Outfits)
            {
                Fill(_backlogs, _line.Count, outfit, _shares);
                _line.Add(outfit);
            }
            if (step.IsLast)
                return new LinePlan([.. _line], _shares);
        }
        return null;
    }

    private double Merit(Step step) => step.Work * worth - step.Cost + (step.IsLast ? shop.BarePrice : 0);

    private IEnumerable<Step> Steps()
    {
        var station = _line.Count;
        foreach (var nextDoubled in shop.Doublings)
        {
            var besideDoubled = nextDoubled || _line is [.., { Doubled: true }];
            var transporters = shop
                .Doublings.Select(doubled => Start(station, doubled, besideDoubled && !doubled))
                .OfType<Outfit>()
                .SelectMany(start => WithOneMore(start).Prepend(start))
                .Select(outfit => Try(_backlogs, station, outfit))
                .ToList();
            if (!nextDoubled && station + 1 >= shop.Existing.Length)
                foreach (var last in transporters.Where(step => step.After.All(backlog => backlog.IsEmpty)))
                    yield return last with
                    {
                        IsLast = true,
                    };

            if (Start(station + 1, nextDoubled, track: false) is not { } empty)
                continue;
            var busy = transporters.Where(step => step.Work > 0).MaxBy(Merit);
            foreach (var transporter in new[] { transporters.MaxBy(Merit), busy }.OfType<Step>().Distinct())
            foreach (var platform in Platforms(transporter.After, station + 1, empty))
                yield return new Step(
                    [.. transporter.Outfits, .. platform.Outfits],
                    transporter.Work + platform.Work,
                    transporter.Cost + platform.Cost,
                    platform.After
                );
        }
    }

    /// <summary>Ever fuller platforms, each with the one robot more that pays best.</summary>
    private IEnumerable<Step> Platforms(Backlog[] before, int station, Outfit empty)
    {
        for (var step = Try(before, station, empty); step is not null && !search.ShouldStop; )
        {
            yield return step;
            var fuller = WithOneMore(step.Outfits[0]).Select(outfit => Try(before, station, outfit)).ToList();
            var work = step.Work;
            step = fuller.Where(next => next.Work > work).MaxBy(Merit)
                ?? (work == 0 ? Pooled(before, station, step) : null);
        }
    }

    // A copy that is too long for one robot may still fit the pooled time of several.
    private Step? Pooled(Backlog[] before, int station, Step idle) =>
        shop.ToolsFor(platform: true)
            .SelectMany(tool =>
                Enumerable
                    .Range(1, shop.RoomIn(idle.Outfits[0]))
                    .Select(more =>
                        Enumerable.Repeat(tool, more).Aggregate(idle.Outfits[0], (cell, one) => cell.WithRobot(one))
                    )
            )
            .Select(outfit => Try(before, station, outfit))
            .Where(step => step.Work > 0)
            .MaxBy(Merit);

    /// <summary>The station with only what is in place, or null when it cannot have this shape.</summary>
    private Outfit? Start(int station, bool doubled, bool track) =>
        shop.ShapesAt(station).FirstOrDefault(shape => shape.Doubled == doubled && shape.Track == track);

    private IEnumerable<Outfit> WithOneMore(Outfit outfit) =>
        shop.RoomIn(outfit) > 0 ? shop.ToolsFor(outfit.Platform).Select(outfit.WithRobot) : [];

    private Step Try(Backlog[] before, int station, Outfit outfit)
    {
        var after = Array.ConvertAll(before, backlog => backlog.Copy());
        return new Step([outfit], Fill(after, station, outfit, null), shop.CostAt(station, outfit), after);
    }

    private double Fill(Backlog[] backlogs, int station, Outfit outfit, List<Share>[]? shares)
    {
        Bin[] bins = [.. Bin.At(shop, station, outfit, shop.PerRobot)];
        search.Spend(backlogs.Length);
        return backlogs.Select((backlog, vehicle) => backlog.Fill(bins, shares?[vehicle])).Average();
    }

    private sealed record Step(Outfit[] Outfits, double Work, long Cost, Backlog[] After, bool IsLast = false);
}
