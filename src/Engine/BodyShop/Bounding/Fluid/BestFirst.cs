using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using EventSourcedLines.Engine.BodyShop.Compiled;
using EventSourcedLines.Engine.BodyShop.Solving;

namespace EventSourcedLines.Engine.BodyShop.Bounding.Fluid;

/// <summary>
/// Finds the cheapest fluid lines for one vehicle by A*, and can be broken off and resumed. A start of a line is
/// dropped when another of the same stage costs no more and has as much spare capacity.
/// </summary>
internal sealed class BestFirst
{
    private const int AnyBooking = -1;
    private const int BytesPerStep = 64;

    private readonly FluidRelaxation _relaxation;
    private readonly CompletionSearch _completion;
    private readonly double _haste;
    private readonly List<Start> _starts = [];
    private readonly PriorityQueue<Step, Rank> _open = new();
    private readonly Dictionary<(Stage Stage, int Slot), List<(KnownCost Spent, int Start)>> _closed = [];
    private readonly List<(Step, Rank)> _following = [];
    private readonly List<Advance> _advances = [];
    private readonly List<(int From, int To, long Extra)> _links = [];
    private readonly PriorityQueue<int, long> _lastStarts = new();
    private long _closedBytes;
    private long _ceiling = ShopIncumbent.Beyond;

    /// <param name="haste">
    /// How much dearer than its bound the rest of a line is taken to be. Above 0, nothing is proved.
    /// </param>
    public BestFirst(FluidRelaxation relaxation, CompletionSearch completion, double haste = 0) =>
        (_relaxation, _completion, _haste) = (relaxation, completion, haste);

    /// <summary>Until the first line is found, no line costs less.</summary>
    public long Bound { get; private set; }

    /// <summary>
    /// The next line that costs less than the ceiling, or null when there is none or memory is used up.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RelaxedLine? Next(long ceiling)
    {
        _ceiling = Math.Min(_ceiling, ceiling);
        if (_starts.Count == 0)
            Open(new Start(_completion.Start, Gap.AfterSingle, 0, null, null), before: 0);

        // A step leaves the queue only when all that follows from it is known, since the allowance may end at any
        // point.
        while (_open.TryPeek(out var step, out var rank))
        {
            Bound = Math.Max(Bound, Math.Min(rank.Cost, ceiling));
            var bytes = _closedBytes + _completion.Stages.Bytes + (long)(_open.Count + _links.Count / 2) * BytesPerStep;
            if ((_haste == 0 && rank.Cost >= ceiling) || bytes > _relaxation.SearchBytes)
                return null;
            _relaxation.Allowance.Spend(1);
            var from = _starts[step.Start];
            var choice = _relaxation.Menu.Efficient(from.Progress.Stations, from.Gap)[step.Choice];
            if (step.Booking == AnyBooking)
            {
                Book(step, choice);
                continue;
            }

            var progress = _completion.After(
                from.Progress,
                choice,
                _completion.Stages.BookingsAt(from.Progress.Stage, choice)[step.Booking]
            )!;
            var start = new Start(progress, choice.Next, from.Cost + choice.Cost, choice.Outfit, from);
            if (!progress.IsFinished || !_relaxation.MayEnd(progress.Stations, start.Gap))
            {
                Open(start, step.Start);
                continue;
            }
            _open.Dequeue();
            _lastStarts.Enqueue(step.Start, start.Cost);
            if (start.Cost < ceiling)
                return new RelaxedLine([.. start.Line()], start.Cost, [_completion.WindowsOf(progress)]);
        }
        Bound = Math.Max(Bound, ceiling);
        return null;
    }

    /// <summary>
    /// Tells the depth-first search what each start needs to be finished, so that it need not find that out again. A
    /// start that leads to no line found, even through one that beats its sequel, leads to none below the queue's head.
    /// </summary>
    public void HandOver()
    {
        var unexplored = _open.TryPeek(out _, out var head) ? Math.Min(head.Cost, _ceiling) : _ceiling;
        var totals = Enumerable.Repeat(unexplored, _starts.Count).ToArray();
        _links.Sort((one, other) => one.To.CompareTo(other.To));
        var firstLinks = new int[_starts.Count + 1];
        foreach (var link in _links)
            firstLinks[link.To + 1]++;
        for (var start = 0; start < _starts.Count; start++)
            firstLinks[start + 1] += firstLinks[start];
        while (_lastStarts.TryDequeue(out var start, out var total))
        {
            if (total >= totals[start])
                continue;
            totals[start] = total;
            foreach (var link in _links[firstLinks[start]..firstLinks[start + 1]])
                _lastStarts.Enqueue(link.From, total + link.Extra);
        }

        foreach (var ((stage, slot), rivals) in _closed)
            stage
                .KnownCostsAt(slot)
                .AddNeeded(rivals.Select(rival => rival.Spent with { Cost = totals[rival.Start] - rival.Spent.Cost }));
        _completion.Stages.Bytes += _closedBytes / 4;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int FindBetter(Start start, int stationsLeft, List<(KnownCost Spent, int Start)> rivals)
    {
        var (left, cost) = (start.Progress.Left, start.Cost);
        var known = CollectionsMarshal.AsSpan(rivals);
        for (var at = known.Length - 1; at >= 0; at--)
        {
            ref var rival = ref known[at].Spent;
            if (
                (
                    rival.Cost <= cost
                    & rival.Left.Main <= left.Main
                    & rival.Left.Side <= left.Side
                    & rival.Left.Geometry <= left.Geometry
                )
                && rival.StationsLeft >= stationsLeft
                && Progress.Covers(rival.Spare, start.Progress.Usable)
            )
                return known[at].Start;
        }
        return -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Open(Start start, int before)
    {
        var (progress, stationsLeft) = (start.Progress, _relaxation.StationsLeft(start.Progress));
        var key = (progress.Stage, _relaxation.Menu.SlotOf(progress.Stations, start.Gap));
        var rivals = CollectionsMarshal.GetValueRefOrAddDefault(_closed, key, out _) ??= [];
        _relaxation.Allowance.Spend(rivals.Count / 200);
        _following.Clear();
        var kept = FindBetter(start, stationsLeft, rivals);
        if (kept < 0)
        {
            kept = _starts.Count;
            _relaxation.Allowance.Spend(3 + progress.Spare.Length / 8);
            var rounded = _completion.Rounded(progress);
            var choices = _relaxation.Menu.Efficient(progress.Stations, start.Gap);
            for (var at = 0; at < choices.Length; at++)
            {
                var (step, left) = (new Step(kept, at, AnyBooking), rounded.Left.Less(choices[at].Capacity));
                Follow(
                    step,
                    start.Cost + choices[at].Cost,
                    start.Cost + _completion.AtBest(rounded, choices[at]),
                    left
                );
            }
            _starts.Add(start with { Progress = rounded });
            rivals.Add((new KnownCost(progress.Spare, progress.Left, stationsLeft, start.Cost), kept));
            _closedBytes += 320 + 12 * progress.Spare.Length;
        }
        _links.Add((before, kept, start.Cost - _starts[kept].Cost));
        ReplaceFirst();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Book(Step step, Choice choice)
    {
        var from = _starts[step.Start];
        _advances.Clear();
        _following.Clear();
        _completion.AddAdvances(from.Progress, choice, _ceiling - 1 - from.Cost, _advances);
        foreach (var (_, booking, progress, leastCost, _) in _advances)
            Follow(step with { Booking = booking }, from.Cost + choice.Cost, from.Cost + leastCost, progress.Left);
        ReplaceFirst();
    }

    private void Follow(Step step, long spent, long leastCost, Amounts left)
    {
        if (leastCost < _ceiling)
            _following.Add(
                (step, new Rank(leastCost + (long)(_haste * (leastCost - spent)), spent + _relaxation.PriceOf(left)))
            );
    }

    private void ReplaceFirst()
    {
        _open.TryDequeue(out _, out _);
        foreach (var (step, rank) in _following)
            _open.Enqueue(step, rank);
    }

    /// <summary>The first stations of a line.</summary>
    private sealed record Start(Progress Progress, Gap Gap, long Cost, Outfit? Last, Start? Before)
    {
        public IEnumerable<Outfit> Line() => Before is null ? [] : Before.Line().Append(Last!);
    }

    /// <summary>
    /// One more station, by places in lists: the queue is long, and the collector need not read numbers.
    /// </summary>
    private readonly record struct Step(int Start, int Choice, int Booking);

    private readonly record struct Rank(long Cost, double Guess) : IComparable<Rank>
    {
        public int CompareTo(Rank other) =>
            Cost != other.Cost ? Cost.CompareTo(other.Cost) : Guess.CompareTo(other.Guess);
    }
}
