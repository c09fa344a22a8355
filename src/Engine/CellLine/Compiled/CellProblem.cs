namespace EventSourcedLines.Engine.CellLine.Compiled;

/// <summary>
/// A design compiled for search. Times count in two-hundredths of a tick, so that half of one percent of a task is
/// whole. Reserves count in hundredths of a second. Every task is numbered after its predecessors.
/// </summary>
internal sealed class CellProblem
{
    private const long UnitsPerTick = 200;
    public const long UnitsPerHundredth = UnitsPerTick * Ticks.PerSecond / 100;

    public CellProblem(Design design)
    {
        var line = design.CellLine;
        Cycle = Ticks.CycleOf(design)!.Value * UnitsPerTick;
        (Transfer, Turn, Overlap) = (Units(line.TransferTime), Units(line.TurnTime), Units(line.OverlapTime));
        MinShare = Math.Max(1, line.MinShare);
        SharesStations = line.PrecedenceRule == PrecedenceRule.Shared;
        AllowsDoubling = line.AllowDoubling;
        Types = [.. line.ProcessTypes.Where(type => design.Tasks.Any(task => task.ProcessType == type.Id))];

        var needed = design.Tasks.SelectMany(task => task.Parts).ToHashSet();
        Parts = [.. line.Parts.Where(part => needed.Contains(part.Id)).Select(part => Compile(part, line))];
        FullWeight = Parts.Sum(part => part.Weight);
        Offers = new Offers(line, FullWeight);
        Kits = Array.ConvertAll(Types, type => Offers.Kits(!type.WithoutRobots, AllowsDoubling));
        Tasks = TaskNetwork.Compile(design, this);
        MostStations = Math.Min(
            design.HasMaxStations ? design.MaxStations : int.MaxValue,
            Tasks.Sum(task => task.IsDivisible ? 100 / MinShare : 1)
        );
    }

    public long Cycle { get; }

    public long Transfer { get; }

    public long Turn { get; }

    public long Overlap { get; }

    public int MinShare { get; }

    /// <summary>A task may start where its predecessor ends.</summary>
    public bool SharesStations { get; }

    public bool AllowsDoubling { get; }

    public int MostStations { get; }

    /// <summary>Those that some task has.</summary>
    public ProcessType[] Types { get; }

    public CellTask[] Tasks { get; }

    /// <summary>Those that some task needs.</summary>
    public Part[] Parts { get; }

    public long FullWeight { get; }

    public Offers Offers { get; }

    /// <summary>For each process type, cheapest first.</summary>
    public Kit[][] Kits { get; }

    /// <summary>No line has more reserve than this.</summary>
    public long MostReserve => ((AllowsDoubling ? 2 : 1) * Cycle - Transfer) / UnitsPerHundredth;

    public static long Units(double seconds) => Ticks.FromSeconds(seconds) * UnitsPerTick;

    public static double Seconds(long units) => (double)units / (UnitsPerTick * Ticks.PerSecond);

    public static long Milligrams(double kilograms) => (long)Math.Round(kilograms * 1e6);

    public bool AllowsTwoRobots(int type) => Offers.SecondRobot is not null && !Types[type].WithoutRobots;

    /// <summary>The time for processing. Without a turntable, loading takes its share of it.</summary>
    public long ProcessingRoom(Kit kit, long reserve) =>
        kit.Cells * Cycle - reserve * UnitsPerHundredth - (kit.Turntable ? Turn : Transfer);

    public long LoadingRoom(Kit kit, long reserve) => ProcessingRoom(kit, reserve) - (kit.Turntable ? Transfer : 0);

    /// <summary>The time that a station has left, which is negative if the kit will not do.</summary>
    public long Spare(Kit kit, in StationLoad load)
    {
        var (loading, processing) = (load.LoadingTime(kit), load.ProcessingTime(kit));
        var busy = kit.Turntable ? Math.Max(Transfer + loading, processing) + Turn : Transfer + loading + processing;
        return load.Weight > kit.Lifts ? -1 : kit.Cells * Cycle - busy;
    }

    /// <summary>The time for a share that leaves its task unfinished.</summary>
    public long ShareTime(CellTask task, int percent, Kit kit) =>
        task.Positioning + Overlap + task.WorkTime(percent, kit.TwoRobots);

    public StationLoad Add(in StationLoad load, Piece piece)
    {
        var task = Tasks[piece.Task];
        return load with
        {
            FixedTime = load.FixedTime + task.Positioning + (piece.IsLast ? 0 : Overlap),
            SharedTime = load.SharedTime + task.PercentTime * piece.Percent,
        };
    }

    /// <summary>The load of each station, for stations that do these pieces from the start of the line.</summary>
    public StationLoad[] LoadsOf(IReadOnlyList<Piece[]> stations)
    {
        var loads = new StationLoad[stations.Count];
        var isLoaded = new bool[Parts.Length];
        long weight = 0;
        for (var station = 0; station < loads.Length; station++)
        {
            var load = new StationLoad { Type = Tasks[stations[station][0].Task].Type, Weight = weight };
            foreach (var piece in stations[station])
            {
                load = Add(load, piece);
                foreach (var part in Tasks[piece.Task].Parts)
                {
                    load = isLoaded[part] ? load : load.With(Parts[part]);
                    isLoaded[part] = true;
                }
            }
            (loads[station], weight) = (load, load.Weight);
        }
        return loads;
    }

    private static Part Compile(CellPart part, CellLineParameters line)
    {
        var weight = Milligrams(part.Weight);
        return new Part(
            part.Id,
            weight,
            part.HasWorkerLoadingTime && weight <= Offers.LimitOf(line.Worker)
                ? Units(part.WorkerLoadingTime)
                : Part.Never,
            part.HasRobotLoadingTime && weight <= Offers.LimitOf(line.HandlingRobot)
                ? Units(part.RobotLoadingTime)
                : Part.Never
        );
    }
}
