using System.Runtime.Intrinsics;
using EventSourcedLines.Engine.CellLine.Compiled;

namespace EventSourcedLines.Engine.CellLine.Bounding;

/// <summary>What stations of one process type still have to do after a partial line.</summary>
internal sealed class WorkLeft(TaskNeeds needs, int type)
{
    // Deeper chains count as this deep, which only weakens the bound.
    private const int Depth = 24;

    private readonly int[] _endsAt = new int[needs.Problem.Tasks.Length];
    private readonly Vector256<double>[] _byWindow = new Vector256<double>[Depth * Depth];
    private readonly Vector256<double>[] _byStationsLost = new Vector256<double>[2 * Depth];
    private int _mostLost;

    /// <summary>The longest chain of stations that the tasks need; 0 when none is left.</summary>
    public int Chain { get; private set; }

    /// <summary>The fewest stations that must load parts because of the order of the tasks.</summary>
    public int Loaders { get; private set; }

    /// <summary>The least time to load the parts that are sure to arrive at these stations.</summary>
    public double Loading { get; private set; }

    /// <summary>As <see cref="Chain"/>, for the stations that need the stronger handler.</summary>
    public int HeavyChain { get; private set; }

    /// <summary>The room for the tasks that only those stations can do.</summary>
    public Vector256<double> HeavyRoom { get; private set; }

    /// <summary>
    /// At index n, the room for tasks that precedence keeps out of the first and last stations, n in all.
    /// </summary>
    public ReadOnlySpan<Vector256<double>> Room => _byStationsLost.AsSpan(0, _mostLost + 1);

    /// <summary>False if an open task can no longer be finished.</summary>
    public bool Measure(PartialLine line, ReadOnlySpan<bool> isHeavy)
    {
        var (problem, after, loadersAfter) = (needs.Problem, needs.OfTypeAfter[type], needs.LoadersAfter[type]);
        var (chain, loaders, mostBefore, mostAfter, canFinish) = (0, 0, 0, 0, true);
        _byWindow[0] = needs.Rates[type] * (line.Surplus?[type] ?? 0);
        for (var number = 0; number < _endsAt.Length; number++)
        {
            _endsAt[number] = 0;
            if (line.IsDone(number))
                continue;
            var task = problem.Tasks[number];
            var before = 0;
            foreach (var predecessor in task.Predecessors)
                before = Math.Max(
                    before,
                    _endsAt[predecessor]
                        - (task.Type == type ? needs.CommonStations(problem.Tasks[predecessor], task) : 0)
                );
            _endsAt[number] = before;
            if (task.Type != type)
                continue;

            var rest = line.Rest(number);
            var isNew = rest.Most == 100;
            var shares = isNew ? needs.Shares[number] : needs.SharesFor(task, rest.Least);
            canFinish &= shares * problem.MinShare <= rest.Most;
            _endsAt[number] += shares;
            chain = Math.Max(chain, _endsAt[number] + after[number]);
            loaders = Math.Max(loaders, loadersAfter[number] + (isNew && task.OwnParts.Length > 0 ? 1 : 0));

            var (row, column) = (Math.Min(before, Depth - 1), Math.Min(after[number], Depth - 1));
            (mostBefore, mostAfter) = (Math.Max(mostBefore, row), Math.Max(mostAfter, column));
            _byWindow[row * Depth + column] += isNew ? needs.Room[number] : needs.RoomFor(task, rest.Least);
        }

        (Chain, Loaders, Loading) = (chain, loaders, 0);
        for (var part = 0; part < problem.Parts.Length; part++)
            if (problem.Parts[part].Type == type && !line.IsLoaded(part))
                (Loading, Loaders) = (Loading + problem.Parts[part].LeastTime, Math.Max(loaders, 1));
        SumWindows(mostBefore, mostAfter);
        MeasureHeavy(isHeavy);
        return canFinish;
    }

    // The parts of an open task are loaded, so a heavy task has not started.
    private void MeasureHeavy(ReadOnlySpan<bool> isHeavy)
    {
        (HeavyChain, HeavyRoom) = (0, default);
        for (var task = 0; task < isHeavy.Length; task++)
        {
            if (!isHeavy[task])
                continue;
            var isOwn = needs.Problem.Tasks[task].Type == type;
            HeavyChain = Math.Max(HeavyChain, (isOwn ? needs.Shares[task] : 0) + needs.OfTypeAfter[type][task]);
            HeavyRoom += isOwn ? needs.Room[task] : default;
        }
    }

    // Leaves the windows empty for the next measurement.
    private void SumWindows(int mostBefore, int mostAfter)
    {
        _mostLost = Math.Max(0, Math.Min(mostBefore + mostAfter, Chain - 1));
        Array.Clear(_byStationsLost, 0, mostBefore + mostAfter + 1);
        Span<Vector256<double>> inside = stackalloc Vector256<double>[mostAfter + 1];
        for (var before = mostBefore; before >= 0; before--)
        {
            var row = Vector256<double>.Zero;
            for (var after = mostAfter; after >= 0; after--)
            {
                row += _byWindow[before * Depth + after];
                _byWindow[before * Depth + after] = default;
                inside[after] += row;
                _byStationsLost[before + after] = Vector256.MaxNative(_byStationsLost[before + after], inside[after]);
            }
        }
    }
}
