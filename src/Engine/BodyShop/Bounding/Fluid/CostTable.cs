using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using EventSourcedLines.Engine.BodyShop.Solving;

namespace EventSourcedLines.Engine.BodyShop.Bounding.Fluid;

/// <summary>The most work that can be left at a gap when a given number of single platforms follow.</summary>
/// <param name="AtPlatform">
/// The same for the gap just before the first of them, where what must precede it is done.
/// </param>
internal readonly record struct Tail(Amounts Anywhere, Amounts AtPlatform);

/// <summary>
/// The least price of the rest of a line that has given capacities, where all that is known of the order of the work is
/// how many geometry jobs must follow it. It is a dynamic programme on a grid, by the number of single platforms; a row
/// runs along the main lane and is filled on first use.
/// </summary>
internal sealed class CostTable
{
    // A row is filled this many levels at a time. Its first block stands for no main work at all.
    private const int Block = 8;
    private const int GeometryLevels = 48;
    private const int SideLevels = 32;
    private const int Unreachable = 1 << 30;
    private const int DearestStation = 1 << 20;

    private readonly StepAllowance _allowance;
    private readonly Grid _geometry;
    private readonly Grid _main;
    private readonly Grid _side;
    private readonly long _moneyScale;
    private readonly int _width;
    private readonly Tail[] _tails;
    private readonly Move[] _moves;
    private readonly int[]?[] _rows;

    /// <param name="tails">
    /// By the number of single platforms. The last stands for that many or more, and holds all work.
    /// </param>
    /// <param name="mainLevels">The most levels along the main lane.</param>
    public CostTable(Menu menu, Tail[] tails, int mainLevels, StepAllowance allowance)
    {
        (_allowance, _tails) = (allowance, tails);
        var most = tails[^1].Anywhere;
        var choices = Enum.GetValues<Gap>().SelectMany(menu.New, (gap, choice) => (From: gap, Choice: choice)).ToList();
        var capacities = choices.Select(one => one.Choice.Capacity).ToList();
        _geometry = Grid.For(most.Geometry, capacities.Select(one => one.Geometry), GeometryLevels);
        _side = Grid.For(most.Side, capacities.Select(one => one.Side), SideLevels);
        _main = Grid.For(most.Main, capacities.Select(one => one.Main), mainLevels);
        _moneyScale = choices.Max(one => one.Choice.Cost) / DearestStation + 1;
        _width = (_main.Levels + 2 * Block - 1) / Block * Block;
        _moves =
        [
            .. choices.Select(one => new Move(
                (int)one.From,
                (int)one.Choice.Next,
                (int)(one.Choice.Cost / _moneyScale),
                one.Choice.Outfit.IsSinglePlatform ? 1 : 0,
                _geometry.LevelOf(one.Choice.Capacity.Geometry),
                _main.LevelOf(one.Choice.Capacity.Main),
                _side.LevelOf(one.Choice.Capacity.Side)
            )),
        ];
        _rows = new int[tails.Length * (_geometry.Levels + 1) * (_side.Levels + 1)][];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long LeastCost(Gap gap, Amounts work, int singlePlatforms)
    {
        var (geometry, side) = (_geometry.LevelOf(work.Geometry), _side.LevelOf(work.Side));
        var (at, least) = ((int)gap * _width + Block - 1 + _main.LevelOf(work.Main), Unreachable);
        for (var platforms = Math.Min(singlePlatforms, _tails.Length - 1); platforms < _tails.Length; platforms++)
            if (Row(platforms, geometry, side) is [_, ..] row)
                least = Math.Min(least, row[at]);
        return least * _moneyScale;
    }

    /// <summary>The costs for each gap and main level, or nothing when so much work cannot be left.</summary>
    private int[] Row(int platforms, int geometry, int side) =>
        _rows[(platforms * (_geometry.Levels + 1) + geometry) * (_side.Levels + 1) + side] ??=
            EndWithin(_tails[platforms].Anywhere, geometry, side) == 0 ? [] : Fill(platforms, geometry, side);

    /// <summary>The place in a row past the last level that such a tail allows.</summary>
    private int EndWithin(Amounts tail, int geometry, int side) =>
        geometry > _geometry.LevelOf(tail.Geometry) || side > _side.LevelOf(tail.Side)
            ? 0
            : Block + _main.LevelOf(tail.Main);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] Fill(int platforms, int geometry, int side)
    {
        var row = new int[Menu.Gaps * _width];
        Array.Fill(row, Unreachable);
        var beforeSingle = (int)Gap.BeforeSingle * _width;
        if (platforms + geometry + side == 0)
            row.AsSpan(beforeSingle, Block).Clear();
        var end = EndWithin(_tails[platforms].Anywhere, geometry, side);
        var endAtPlatform = EndWithin(_tails[platforms].AtPlatform, geometry, side);

        var withinRow = new List<Move>();
        foreach (var move in _moves)
        {
            var (lessGeometry, lessSide) = (Math.Max(0, geometry - move.Geometry), Math.Max(0, side - move.Side));
            var mostAfter = platforms == _tails.Length - 1 ? platforms : platforms - move.Platforms;
            for (var after = Math.Max(0, platforms - move.Platforms); after <= mostAfter; after++)
            {
                if ((after, lessGeometry, lessSide) == (platforms, geometry, side))
                    withinRow.Add(move);
                else if (Row(after, lessGeometry, lessSide) is [_, ..] rest)
                    for (var at = 0; at < end; at += Block)
                        Lower(
                            row,
                            move.From * _width + at,
                            rest,
                            move.To * _width + Math.Max(0, at - move.Main),
                            move.Cost
                        );
            }
        }
        row.AsSpan(beforeSingle + endAtPlatform, _width - endAtPlatform).Fill(Unreachable);

        Move[] working = [.. withinRow.Where(move => move.Main > 0)];
        var idle = IdleRoutes(withinRow);
        for (var at = 0; at < end; at += Block)
        {
            // A step shorter than a block would read levels that are not final, so it counts as a whole block.
            foreach (var move in working)
                Lower(
                    row,
                    move.From * _width + at,
                    row,
                    move.To * _width + Math.Max(0, at - Math.Max(Block, move.Main)),
                    move.Cost
                );
            foreach (var (from, to, cost) in idle)
                Lower(row, from * _width + at, row, to * _width + at, cost);
        }
        _allowance.Spend(_moves.Length * end / 4000 + 5);
        return row;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Lower(int[] row, int at, int[] rest, int from, int cost) =>
        Vector256.Min(Vector256.Create(row, at), Vector256.Create(rest, from) + Vector256.Create(cost)).CopyTo(row, at);

    /// <summary>The cheapest way from each gap to each other over stations whose capacity is not counted.</summary>
    private static (int From, int To, int Cost)[] IdleRoutes(List<Move> moves)
    {
        var costs = new int[Menu.Gaps * Menu.Gaps];
        Array.Fill(costs, Unreachable / 2);
        foreach (var move in moves)
            costs[move.From * Menu.Gaps + move.To] = Math.Min(costs[move.From * Menu.Gaps + move.To], move.Cost);
        for (var via = 0; via < Menu.Gaps; via++)
        for (var route = 0; route < costs.Length; route++)
        {
            var (from, to) = Math.DivRem(route, Menu.Gaps);
            costs[route] = Math.Min(costs[route], costs[from * Menu.Gaps + via] + costs[via * Menu.Gaps + to]);
        }
        return
        [
            .. costs
                .Select((cost, route) => (From: route / Menu.Gaps, To: route % Menu.Gaps, Cost: cost))
                .Where(route => route.From != route.To && route.Cost < Unreachable / 2),
        ];
    }

    private readonly record struct Move(int From, int To, int Cost, int Platforms, int Geometry, int Main, int Side);
}
