namespace EventSourcedLines.Engine.Comparing;

/// <summary>A design with the layout that goes with it, and the options if a run found that layout.</summary>
public sealed record ComparedLine(Design Design, Layout? Layout, SolveOptions? Options = null)
{
    /// <summary>The design with the measurements of its time set inside it. It is evaluated, and not compared.</summary>
    public Design? Resolved { get; init; }
}

/// <summary>Compares two lines of any model, through their layouts and what the evaluator says of them.</summary>
public static class LineComparer
{
    public static Comparison Compare(ComparedLine old, ComparedLine @new)
    {
        var (before, after) = (Evaluate(old), Evaluate(@new));
        var comparison = new Comparison
        {
            Changes = DesignChanges.Between(old.Design, @new.Design),
            MovedTasks = { LayoutDifferences.MovedTasks(old.Layout, @new.Layout) },
            // A body shop has no order inside a station.
            OrderChanges =
            {
                @new.Design.BodyShop is null ? LayoutDifferences.OrderChanges(old.Layout, @new.Layout) : [],
            },
            Equipment = { EquipmentChanges(before, after) },
            Figures = { FigureChanges(Figures(before, old), Figures(after, @new)) },
        };
        if (old.Options is not null && @new.Options is not null)
            comparison.Options.Add(
                FieldDifferences.Between(WithoutBulk(old.Options), WithoutBulk(@new.Options), "options")
            );
        comparison.Sentences.Add(ChangeSentences.Of(comparison).Select(ChangeSentences.Sentence));
        return comparison;
    }

    /// <summary>The options without their layouts and measurements, which would bury the rest in a list or a diff.</summary>
    public static SolveOptions WithoutBulk(SolveOptions options)
    {
        var lean = new SolveOptions(options) { StartingLayout = null, BaselineLayout = null };
        lean.Study?.Simulation?.ActualTimes = null;
        return lean;
    }

    private static Evaluation Evaluate(ComparedLine line) =>
        line.Layout is null ? new Evaluation() : LineModels.Evaluate(line.Resolved ?? line.Design, line.Layout);

    private static IEnumerable<EquipmentChange> EquipmentChanges(Evaluation old, Evaluation @new)
    {
        var before = old.Equipment.ToLookup(
            line => (line.Station, line.Item, line.Kind, line.Type),
            line => line.Count
        );
        var after = @new.Equipment.ToLookup(
            line => (line.Station, line.Item, line.Kind, line.Type),
            line => line.Count
        );
        return before
            .Concat(after)
            .Select(counts => counts.Key)
            .Distinct()
            .Select(key => new EquipmentChange
            {
                Station = key.Station,
                Item = key.Item,
                Kind = key.Kind,
                Type = key.Type,
                OldCount = before[key].Sum(),
                NewCount = after[key].Sum(),
            })
            .Where(change => change.OldCount != change.NewCount)
            .OrderBy(change => change.Station);
    }

    private static List<Figure> Figures(Evaluation evaluation, ComparedLine line) =>
        line.Layout is null
            ? []
            : [.. evaluation.Figures, new Figure { Name = "violations", Value = evaluation.Violations.Count }];

    private static IEnumerable<FigureChange> FigureChanges(List<Figure> old, List<Figure> @new)
    {
        foreach (var figure in @new.UnionBy(old, figure => figure.Name))
        {
            var change = new FigureChange { Name = figure.Name, Unit = figure.Unit };
            if (old.Find(other => other.Name == figure.Name) is { } before)
                change.OldValue = before.Value;
            if (@new.Find(other => other.Name == figure.Name) is { } after)
                change.NewValue = after.Value;
            yield return change;
        }
    }
}
