using EventSourcedLines.Engine.Statistics;

namespace EventSourcedLines.Engine.RobotLine.Uncertain;

/// <summary>Turns a design with uncertain times into one with the same rules and fixed times.</summary>
internal static class FixedTimeDesigns
{
    /// <summary>The design with each distribution replaced by its mean.</summary>
    public static Design AtMeans(TaskLaws laws)
    {
        var design = WithoutRisk(laws.Design);
        foreach (var (task, given) in design.Tasks.Zip(laws.Design.Tasks))
            if (given.Distribution is not null)
                Fix(task, laws.Types, (type, variant) => laws.OnVariant(given, type, variant)?.Mean);
        return design;
    }

    /// <summary>The design with every task's ticks chosen from its law. A weighted mix becomes one product.</summary>
    public static Design With(TaskLaws laws, Func<TimeLaw, double> ticksOf)
    {
        var design = WithoutRisk(laws.Design);
        var isMixed = design.RobotLine.AveragesVariants();
        foreach (var (task, given) in design.Tasks.Zip(laws.Design.Tasks))
        {
            Fix(task, laws.Types, (type, variant) =>
                laws.InCase(given, type, variant) is { } law ? ticksOf(law) : null
            );
            if (isMixed)
                task.Variants.Clear();
        }
        if (isMixed)
        {
            design.RobotLine.Variants.Clear();
            design.RobotLine.VariantRule = VariantRule.Unspecified;
        }
        return design;
    }

    // Built field by field, since a clone would copy every measurement.
    private static Design WithoutRisk(Design given)
    {
        var design = new Design { RobotLine = given.RobotSettings().Clone() };
        design.RobotLine.Risk = null;
        if (given.HasMaxStations)
            design.MaxStations = given.MaxStations;
        if (Ticks.CycleOf(given) is { } cycle)
            design.CycleTime = Ticks.ToSeconds(cycle);
        foreach (var task in given.Tasks)
        {
            design.Tasks.Add(task.Clone());
            design.Tasks[^1].Distribution = null;
        }
        return design;
    }

    private static void Fix(LineTask task, string[] types, Func<string, string, double?> ticksOn)
    {
        var byType = task.Times.Count > 0 || task.Variants.Values.Any(variant => variant.Times.Count > 0);
        foreach (var variant in task.Variants.Keys.ToList())
            task.Variants[variant] = TimesOn(variant);
        var own = TimesOn("");
        task.ClearTime();
        task.Times.Clear();
        task.Times.Add(own.Times);
        if (own.HasTime)
            task.Time = own.Time;

        VariantWork TimesOn(string variant)
        {
            var times = new VariantWork();
            foreach (var type in byType ? types : [""])
            {
                if (ticksOn(type, variant) is not { } ticks)
                    continue;
                var seconds = Math.Clamp(Math.Round(ticks) / Ticks.PerSecond, 0, Ticks.MaxSeconds);
                if (byType)
                    times.Times[type] = seconds;
                else
                    times.Time = seconds;
            }
            return times;
        }
    }
}
