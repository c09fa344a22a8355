using EventSourcedLines.Engine.CellLine.Bounding;
using EventSourcedLines.Engine.CellLine.Compiled;
using EventSourcedLines.Engine.CellLine.Solving;

namespace EventSourcedLines.Engine.CellLine.Heuristics;

/// <summary>Builds lines station by station, and keeps only the most promising ones of each length.</summary>
internal sealed class Beam(RestBound restBound, Estimate estimate, Totals caps, int threads)
{
    private const int Batch = 48;

    // Further from the end of a line the bound is slow, and too loose to rule anything out.
    private const int MostStationsToBound = 24;

    private readonly CellProblem _problem = restBound.Needs.Problem;
    private Node? _best;

    /// <summary>The result does not depend on the number of threads.</summary>
    /// <param name="start">The stations that every line begins with.</param>
    public Draft? Run(Draft? start, int stations, int width, Random random, Effort effort)
    {
        var first = new Node(new PartialLine(_problem), 0, 0, 0);
        for (var station = 0; station < stations; station++)
            first = Extend(first, start!.Work[station], start.Kits[station]);

        List<Node> layer = [first with { StationsLeft = estimate.Rest(first.Line).Stations }];
        while (layer.Count > 0 && !effort.IsSpent)
            layer = Select(Successors(layer, width, random, effort), width, effort);
        if (_best is null)
            return null;
        var steps = _best.Line.Steps();
        return Draft.Of(_problem, [.. steps.Select(step => step.Kit!)], [.. steps.Select(step => step.Pieces)]);
    }

    private List<Node> Successors(List<Node> layer, int width, Random random, Effort effort)
    {
        // Some will fail the bound, so more are kept than the next layer takes.
        var kept = 2 * width + 16;
        var successors = new Dictionary<PartialLine, Node>(PartialLine.ByProgress);
        var worst = double.PositiveInfinity;
        foreach (var batch in layer.Chunk(Batch).TakeWhile(_ => !effort.IsSpent))
        {
            var seed = random.Next(int.MaxValue - Batch);
            var results = new (List<Node> Nodes, long Effort)[batch.Length];
            var parallel = new ParallelOptions { MaxDegreeOfParallelism = batch.Length > 4 ? threads : 1 };
            Parallel.For(0, batch.Length, parallel, at => results[at] = Expand(batch[at], new Random(seed + at)));

            effort.Use(results.Sum(result => result.Effort));
            foreach (var node in results.SelectMany(result => result.Nodes))
            {
                if (node.Line.TasksLeft == 0)
                    _best = _best?.Spent <= node.Spent ? _best : node;
                else if (node.Promise < worst && !(successors.GetValueOrDefault(node.Line)?.Promise <= node.Promise))
                    successors[node.Line] = node;
            }
            if (successors.Count < 2 * kept)
                continue;
            var ranked = successors.Values.OrderBy(node => node.Promise).Take(kept).ToList();
            (successors, worst) = (ranked.ToDictionary(node => node.Line, PartialLine.ByProgress), ranked[^1].Promise);
        }
        return [.. successors.Values];
    }

    private List<Node> Select(List<Node> successors, int width, Effort effort) =>
        [
            .. successors
                .Where(node => !(node.Spent >= _best?.Spent))
                .OrderBy(node => node.Promise)
                .TakeWhile(_ => effort.Use(restBound.Cost))
                .Where(node => node.StationsLeft > MostStationsToBound || restBound.For(node.Line, caps) is not null)
                .Take(width),
        ];

    private (List<Node>, long) Expand(Node node, Random random)
    {
        var picker = new LoadPicker(estimate, node.Line, node.StationsLeft, random);
        var loads = picker.Pick();
        var nodes = loads.ConvertAll(pieces => Extend(node, pieces, CheapestKit(node.Line, pieces)));
        nodes.RemoveAll(longer => !longer.Line.Totals.IsWithin(caps));
        return (nodes, 50 + picker.Effort + loads.Count * (15 + _problem.Tasks.Length / 6));
    }

    private Kit CheapestKit(PartialLine line, Piece[] pieces)
    {
        var load = new StationLoad { Type = _problem.Tasks[pieces[0].Task].Type, Weight = line.Weight };
        var parts = new List<int>();
        foreach (var piece in pieces)
        {
            load = _problem.Add(load, piece);
            foreach (var part in _problem.Tasks[piece.Task].Parts)
                if (!line.IsLoaded(part) && !parts.Contains(part))
                    parts.Add(part);
        }
        foreach (var part in parts)
            load = load.With(_problem.Parts[part]);

        var (cheapest, least) = (default(Kit), double.PositiveInfinity);
        foreach (var kit in estimate.Kits[load.Type])
            if (
                kit.Price.Weighted(estimate.Guide) is var price
                && price < least
                && _problem.Spare(kit, load) >= restBound.Needs.Reserve * CellProblem.UnitsPerHundredth
            )
                (cheapest, least) = (kit, price);
        return cheapest!;
    }

    private Node Extend(Node node, Piece[] pieces, Kit kit)
    {
        var open = new List<OpenTask>(node.Line.Open);
        foreach (var piece in pieces)
        {
            var rest = node.Line.Rest(piece.Task);
            if (rest.Least < 100)
                open.Remove(rest);
            if (!piece.IsLast)
                open.Add(new OpenTask(piece.Task, rest.Least - piece.Percent, rest.Least - piece.Percent));
        }
        open.Sort((left, right) => left.Task - right.Task);

        var line = new PartialLine(_problem, restBound.Aim, node.Line, kit, pieces, [.. open]);
        var spent = node.Spent + kit.PriceAfter(node.Line.CriticalTasks).Weighted(estimate.Guide);
        var (price, stations) = estimate.Rest(line);
        return new Node(line, spent, spent + price, stations);
    }

    /// <param name="Promise">The estimated price of the whole line.</param>
    private sealed record Node(PartialLine Line, double Spent, double Promise, double StationsLeft);
}
