using EventSourcedLines.Engine.RobotLine.Rules.Compiled;
using EventSourcedLines.Engine.Statistics;

namespace EventSourcedLines.Engine.RobotLine.Uncertain.Compiled;

/// <summary>
/// A design with a risk limit, in numbers. A robot's strain is minus the logarithm of its chance to be on time, so
/// strains add up where chances multiply. Threads share it.
/// </summary>
internal sealed class RiskLine
{
    public const int Cannot = -1;

    private readonly int[] _lawNumbers;

    public RiskLine(TaskLaws laws)
    {
        var design = laws.Design;
        Source = laws;
        Rules = new RuleLine(FixedTimeDesigns.With(laws, law => law.Mean));
        (Limit, Scope, CaseCount) = (design.RiskLimit() ?? 0, design.RiskScope(), laws.Cases.Length);
        Handling = Ticks.FromSeconds(design.RobotSettings().HandlingTime);
        IsSimple = HasSimpleRules(design);

        var numbers = new OrderedDictionary<TimeLaw, int>();
        _lawNumbers =
        [
            .. from task in design.Tasks
            from type in laws.Types
            from variant in laws.Cases
            select NumberOf(laws.InCase(task, type, variant)),
        ];
        Laws = [.. numbers.Keys];
        var belowZero =
            Limit == 0 || (Limit <= 0.5 && IsNormal)
                ? 0
                : Worst(law => 1 - law.Exceeds(-1)).Where(chance => chance > 1e-14).Sum();
        LimitOfParts = Limit / Math.Max(1e-9, 1 - belowZero);

        int NumberOf(TimeLaw? law) =>
            law is null ? Cannot
            : numbers.TryAdd(law, numbers.Count) ? numbers.Count - 1
            : numbers[law];
    }

    /// <summary>For the thread that leads the search.</summary>
    public TaskLaws Source { get; }

    /// <summary>The plant's rules. Its times are the means.</summary>
    public RuleLine Rules { get; }

    /// <summary>Each different law once.</summary>
    public TimeLaw[] Laws { get; }

    public double Limit { get; }

    public RiskScope Scope { get; }

    public long Handling { get; }

    public int CaseCount { get; }

    public int TaskCount => Rules.TaskCount;

    /// <summary>All robots are alike, one product counts, and only precedence says where a task may stand.</summary>
    public bool IsSimple { get; }

    /// <summary>
    /// The highest risk that a part of a valid load can have. It is above the limit where a curve reaches below zero,
    /// since one more task can then make a robot likelier to be on time.
    /// </summary>
    public double LimitOfParts { get; }

    public bool IsNormal => Array.TrueForAll(Laws, law => law.IsFixed || law is MixtureLaw { IsNormal: true });

    public static bool HasSimpleRules(Design design)
    {
        var harmless = RobotLineFeatures.SeveralRobots | RobotLineFeatures.Handling;
        if (design.RobotSettings().AveragesVariants())
            harmless |= RobotLineFeatures.Variants;
        return (design.RobotFeatures() & ~harmless) == 0;
    }

    public static double StrainOf(double risk) => risk >= 1 ? double.PositiveInfinity : -double.LogP1(-risk);

    /// <summary>The place in <see cref="Laws"/>, or <see cref="Cannot"/>.</summary>
    public int LawNumber(int task, int type = 0, int variant = 0) =>
        _lawNumbers[(task * Rules.TypeCount + type) * CaseCount + variant];

    /// <summary>The task's laws on every type and variant.</summary>
    public ReadOnlySpan<int> LawNumbers(int task) =>
        _lawNumbers.AsSpan(task * Rules.TypeCount * CaseCount, Rules.TypeCount * CaseCount);

    /// <summary>Ticks in which one robot could do all the tasks within any limit.</summary>
    public long AmpleCycle() => Handling + 1 + (long)Math.Min(1e18, Worst(law => law.Span(1e-12).High).Sum());

    /// <summary>Ticks that are usually enough on so many stations.</summary>
    public long LikelyCycle(int stations)
    {
        var robots = (double)stations * Rules.RobotsPerStation;
        var (means, variances) = (Worst(law => law.Mean), Worst(law => law.Variance));
        return Handling
            + 1
            + (long)(means.Sum() / robots + means.Max() + 5 * Math.Sqrt(variances.Sum() / robots + variances.Max()));
    }

    /// <summary>
    /// The most that the tasks of one robot can have of something, when their sizes must fit the capacity. Each task
    /// counts with the most of it and the least size that it has on any type and variant.
    /// </summary>
    /// <param name="amounts">By law.</param>
    /// <param name="sizes">By law.</param>
    public double MostOnOneRobot(double[] amounts, double[] sizes, double capacity)
    {
        var items = new (double Amount, double Size)[TaskCount];
        for (var task = 0; task < TaskCount; task++)
        {
            items[task].Size = double.PositiveInfinity;
            foreach (var law in LawNumbers(task))
                if (law != Cannot && sizes[law] <= capacity)
                    items[task] = (Math.Max(items[task].Amount, amounts[law]), Math.Min(items[task].Size, sizes[law]));
        }

        double most = 0;
        foreach (var (amount, size) in items.Where(item => item.Amount > 0).OrderBy(item => item.Size / item.Amount))
        {
            if (size > capacity)
                return most + amount * capacity / size;
            (most, capacity) = (most + amount, capacity - size);
        }
        return most;
    }

    private double[] Worst(Func<TimeLaw, double> measure)
    {
        var byLaw = Array.ConvertAll(Laws, law => measure(law));
        return
        [
            .. Enumerable
                .Range(0, TaskCount)
                .Select(task => LawNumbers(task).ToArray().Max(law => law == Cannot ? 0 : byLaw[law])),
        ];
    }
}
