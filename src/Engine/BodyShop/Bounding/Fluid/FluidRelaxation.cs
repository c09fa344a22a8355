using EventSourcedLines.Engine.BodyShop.Compiled;
using EventSourcedLines.Engine.BodyShop.Solving;

namespace EventSourcedLines.Engine.BodyShop.Bounding.Fluid;

/// <summary>The body shop with copies as a fluid. What it cannot do at some cost, no real line can.</summary>
internal sealed class FluidRelaxation
{
    private const long BytesOfFinestTable = 256 << 20;
    private const int FinestMainLevels = 2000;
    private const int FewestMainLevels = 100;
    private const int LevelsPerCopy = 10;
    private const int LongestTail = 8;

    // The search recurses once for each station.
    private const int Deepest = 401;

    private readonly Shop _shop;
    private readonly CostTable? _table;
    private readonly long[] _valueInPlace;
    private readonly (long Geometry, long Main, long Side)[] _mostCapacity;
    private readonly bool _lengthMatters;
    private readonly double _priceOfWork;

    /// <param name="margin">The share of an average copy that each bin keeps free. Above 0, nothing is proved.</param>
    private FluidRelaxation(
        Shop shop,
        LineLength length,
        long ceiling,
        double margin,
        StepAllowance allowance,
        long memoryBytes
    )
    {
        _shop = shop;
        (Allowance, Length) = (allowance, length);
        var lanes = new Lanes(shop, margin, allowance);
        Menu = new Menu(shop, lanes);
        var fullest = (int)Enumerable.Range(0, shop.Existing.Length + 2).Max(station => MostAt(station).Geometry);
        // A third each for the table, the proof and the scout.
        SearchBytes = memoryBytes / 3;
        Completions =
        [
            .. shop
                .Vehicles.Select(vehicle => new Stages(vehicle, lanes, fullest, allowance))
                .Select(stages => new CompletionSearch(this, stages, new WholeCopies(stages, lanes))),
        ];
        var mainLevels = Math.Min(
            FinestMainLevels * Math.Min(1, memoryBytes / 3.0 / BytesOfFinestTable),
            LevelsPerCopy * shop.Vehicles.Max(one => one.Copies)
        );
        if (!shop.IsFixed)
            _table = new CostTable(Menu, Tails(), (int)mainLevels + FewestMainLevels, allowance);

        // Where the budget ends every line well before a limit does, known costs hold at any distance from the start.
        var affordable = shop.Existing.Length + 2 * (ceiling / Math.Max(1.0, length.PairPrice)) + 1;
        _lengthMatters = length.PairPrice == 0 || affordable > Math.Min(shop.StationLimit, Deepest / 2);
        MostStations = _lengthMatters ? Math.Min(length.Safe, Deepest) : Deepest;
        CostBeyondReach = length.Safe <= MostStations ? ShopIncumbent.Beyond : length.LeastCost(MostStations + 2);

        _valueInPlace = new long[MostStations + 1];
        _mostCapacity = new (long, long, long)[MostStations + 1];
        (long, long, long)?[] ofNew = new (long, long, long)?[2];
        for (var station = MostStations - 1; station >= 0; station--)
        {
            var isNew = station >= shop.Existing.Length;
            _valueInPlace[station] = _valueInPlace[station + 1] + (isNew ? 0 : shop.FullPrice(shop.Existing[station]));
            var (geometry, main, side) = isNew ? ofNew[station % 2] ??= MostAt(station) : MostAt(station);
            var later = _mostCapacity[station + 1];
            _mostCapacity[station] = (later.Geometry + geometry, later.Main + main, later.Side + side);
        }
        _priceOfWork = Menu.New(Gap.BeforeSingle)
            .Concat(Menu.New(Gap.BeforeDoubled))
            .Where(choice => choice.Capacity != default)
            .Select(choice => (choice.Cost + length.PairPrice / 2.0) / (choice.Capacity.Main + choice.Capacity.Side))
            .DefaultIfEmpty()
            .Min();
    }

    public StepAllowance Allowance { get; }

    public LineLength Length { get; }

    public Menu Menu { get; }

    public CompletionSearch[] Completions { get; }

    public int MostStations { get; }

    /// <summary>No line that is too long for this search costs less.</summary>
    public long CostBeyondReach { get; }

    /// <summary>What one search may keep.</summary>
    public long SearchBytes { get; }

    /// <summary>The vehicle with most work.</summary>
    public CompletionSearch Busiest =>
        Completions.MaxBy(completion => completion.Start.Left.Main + completion.Start.Left.Side)!;

    /// <summary>The relaxation, or null when it is too large to set up or the search must stop.</summary>
    /// <param name="ceiling">Only lines that cost less will be asked for.</param>
    public static FluidRelaxation? Of(
        Shop shop,
        LineLength length,
        long ceiling,
        double margin,
        StepAllowance allowance,
        long memoryBytes
    )
    {
        FluidRelaxation? relaxation = null;
        if (Menu.CanList(shop))
            allowance.Run(long.MaxValue, () =>
                relaxation = new FluidRelaxation(shop, length, ceiling, margin, allowance, memoryBytes)
            );
        return relaxation;
    }

    /// <summary>Roughly what the work costs. It only guides the order of search.</summary>
    public double PriceOf(Amounts work) => _priceOfWork * (work.Main + work.Side);

    public int StationsLeft(Progress progress) => _lengthMatters ? MostStations - progress.Stations : 0;

    public bool MayEnd(int stations, Gap gap) => gap == Gap.BeforeSingle && stations >= _shop.Existing.Length;

    /// <summary>No rest of a line that does this work costs less.</summary>
    public long LeastCost(int stations, Gap gap, Amounts work, int singlePlatforms)
    {
        var most = _mostCapacity[stations];
        if (work.Geometry > most.Geometry || work.Main > most.Main || work.Side > most.Side)
            return ShopIncumbent.Beyond;
        if (singlePlatforms > (MostStations - stations) / 2)
            return ShopIncumbent.Beyond;
        return Math.Max(0, (_table?.LeastCost(gap, work, singlePlatforms) ?? 0) - _valueInPlace[stations]);
    }

    private Tail[] Tails()
    {
        var stages = Array.ConvertAll(Completions, completion => completion.Stages);
        return
        [
            .. Enumerable
                .Range(0, Math.Min(LongestTail, stages.Max(one => one.LongestChain) + 1))
                .Append(BodyShopValidator.MostTasks + 1)
                .Select(platforms => Array.ConvertAll(stages, one => one.TailOf(platforms)))
                .Select(tails => new Tail(
                    tails.Select(tail => tail.Anywhere).Aggregate(Amounts.Max),
                    tails.Select(tail => tail.AtPlatform).Aggregate(Amounts.Max)
                )),
        ];
    }

    private (long Geometry, long Main, long Side) MostAt(int station)
    {
        Gap[] gaps = station % 2 == 0 ? [Gap.AfterSingle, Gap.AfterDoubled] : [Gap.BeforeSingle, Gap.BeforeDoubled];
        var all = gaps.SelectMany(gap => Menu.All(station, gap), (_, choice) => choice.Capacity)
            .DefaultIfEmpty()
            .ToList();
        return (all.Max(one => one.Geometry), all.Max(one => one.Main), all.Max(one => one.Side));
    }
}
