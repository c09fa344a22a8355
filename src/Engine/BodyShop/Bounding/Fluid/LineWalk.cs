using EventSourcedLines.Engine.BodyShop.Compiled;
using EventSourcedLines.Engine.BodyShop.Solving;

namespace EventSourcedLines.Engine.BodyShop.Bounding.Fluid;

/// <summary>Equipment on which the fluid work of every vehicle fits.</summary>
/// <param name="Windows">For each vehicle and job, stations between which it fits.</param>
internal sealed record RelaxedLine(Outfit[] Line, long Cost, (int First, int Last)[][] Windows);

/// <summary>
/// Lists, once each, all lines within a budget on which the fluid work fits. A start of a line is followed only while
/// each vehicle could be finished from it, so with one vehicle no step is in vain.
/// </summary>
/// <param name="random">Shuffles the order; without it, the most promising stations come first.</param>
internal sealed class LineWalk(
    FluidRelaxation relaxation,
    CompletionSearch[] completions,
    long budget,
    Random? random = null
)
{
    public IEnumerable<RelaxedLine> Lines() =>
        completions.All(completion => completion.CostToFinish(completion.Start, Gap.AfterSingle, budget) <= budget)
            ? From([], Gap.AfterSingle, 0, [.. completions.Select(completion => new Prospects([completion.Start]))])
            : [];

    private IEnumerable<RelaxedLine> From(Outfit[] line, Gap gap, long cost, Prospects[] prospects)
    {
        // Each vehicle's first progress nearly always leads on. The others, which are dear to list, come in a second
        // pass.
        var untried = Ordered(
            relaxation.Menu.All(line.Length, gap).Where(choice => relaxation.Length.Matters(line, choice.Outfit)),
            prospects,
            budget - cost
        );
        var mayEnd = relaxation.MayEnd(line.Length, gap);
        foreach (var depth in new[] { 1, int.MaxValue })
        {
            var finished = prospects.Select(one => one.Take(depth).FirstOrDefault(progress => progress.IsFinished));
            if (mayEnd && finished.All(progress => progress is not null))
            {
                mayEnd = false;
                yield return new RelaxedLine(
                    line,
                    cost,
                    [.. completions.Zip(finished, (one, end) => one.WindowsOf(end!))]
                );
            }

            foreach (var choice in untried.ToList())
            {
                var left = budget - cost;
                if (
                    !completions
                        .Zip(prospects)
                        .All(one => Onward(one.First, one.Second.Take(depth), choice, left).Any())
                )
                    continue;
                untried.Remove(choice);
                Prospects[] next =
                [
                    .. completions.Zip(prospects, (one, before) => new Prospects(Onward(one, before, choice, left))),
                ];
                foreach (var found in From([.. line, choice.Outfit], choice.Next, cost + choice.Cost, next))
                    yield return found;
            }
        }
    }

    private List<Choice> Ordered(IEnumerable<Choice> choices, Prospects[] prospects, long left)
    {
        List<Choice> affordable = [.. choices.TakeWhile(choice => choice.Cost <= left)];
        if (random is not null)
            return [.. affordable.OrderBy(_ => random.Next())];
        return
        [
            .. affordable.OrderBy(choice =>
                completions
                    .Zip(prospects, (completion, one) => Advances(completion, one.First(), choice, left))
                    .Max(advances =>
                        advances is [var best, ..] ? (best.LeastCost, best.Guess) : (ShopIncumbent.Beyond, 0)
                    )
            ),
        ];
    }

    private static List<Advance> Advances(CompletionSearch completion, Progress progress, Choice choice, long left)
    {
        var advances = new List<Advance>();
        completion.AddAdvances(progress, choice, left, advances);
        advances.Sort();
        return advances;
    }

    /// <summary>
    /// The progress after the choice from which the vehicle can be finished, less any that an earlier one beats.
    /// </summary>
    private IEnumerable<Progress> Onward(
        CompletionSearch completion,
        IEnumerable<Progress> before,
        Choice choice,
        long left
    )
    {
        var listed = new List<Progress>();
        var rest = left - choice.Cost;
        foreach (var progress in before)
        {
            relaxation.Allowance.Spend(1 + listed.Count / 16);
            foreach (var (_, _, next, _, _) in Advances(completion, progress, choice, left))
            {
                if (listed.Exists(other => other.Stage == next.Stage && Progress.Covers(other.Spare, next.Usable)))
                    continue;
                if (completion.CostToFinish(next, choice.Next, rest) > rest)
                    continue;
                listed.Add(next);
                yield return next;
            }
        }
    }

    /// <summary>
    /// All the progress that one vehicle can have after some stations, worked out as far as it is read.
    /// </summary>
    private sealed class Prospects(IEnumerable<Progress> source) : IEnumerable<Progress>
    {
        private readonly IEnumerator<Progress> _source = source.GetEnumerator();
        private readonly List<Progress> _read = [];

        public IEnumerator<Progress> GetEnumerator()
        {
            for (var at = 0; at < _read.Count || _source.MoveNext(); at++)
            {
                if (at == _read.Count)
                    _read.Add(_source.Current);
                yield return _read[at];
            }
        }

        System.Collections.IEnumerator System.Collections.IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
