using EventSourcedLines.Engine.Solving;
using EventSourcedLines.Engine.Validation;

namespace EventSourcedLines.Engine.Studies;

/// <summary>
/// Finds a front by limits rather than weights, so it reaches the points in its hollows too. What the points so far do
/// not beat is a union of boxes. Each box is solved, and either holds a new point or is proved empty.
/// Values are signed here so that less is always better.
/// </summary>
internal sealed class FrontPlan(Design design, SolveOptions options, TradeOffFront front) : IStudyPlan
{
    private const int Wave = 8;

    private readonly TradeOffs _goals = new(design, options, front.Goals);

    public IEnumerable<Fault> Validate() => _goals.Validate("options.study.front");

    public IReadOnlyList<StudyPart> NextParts(IReadOnlyList<SolvedPart> solved)
    {
        if (solved.Count == 0)
            return Array.ConvertAll(_goals.Chosen, _goals.PartFor);

        var answers = solved.Select(AnswerOf).ToList();
        var boxes = OpenBoxes(Front(solved), answers)
            .Where(box => !answers.Exists(answer => answer.Box.SequenceEqual(box)))
            .Take(Wave)
            .ToList();
        // A lone box is worked from two of its ends, which gives a second worker something to do.
        Objective[] goals = boxes.Count == 1 ? [_goals.Chosen[0], _goals.Chosen[^1]] : [_goals.Chosen[0]];
        return [.. boxes.SelectMany(_ => goals, PartFor)];
    }

    public StudyResult Summarise(IReadOnlyList<SolvedPart> solved)
    {
        var (points, answers) = (Front(solved), solved.Select(AnswerOf).ToList());
        var open = OpenBoxes(points, answers).Count();
        var result = new StudyResult { Axes = { _goals.Names }, Proved = open == 0 };
        foreach (var tradeOff in points)
        {
            var point = StudyPlans.PointOf(tradeOff.Part, tradeOff.Values);
            var signed = Signed(tradeOff.Values);
            var isUnbeaten = open == 0 || Parts(signed, signed).All(box => IsEmpty(box, answers));
            (point.Objective, point.Quality) = (tradeOff.Values[0], isUnbeaten ? Quality.Optimal : Quality.Feasible);
            point.ClearBound();
            result.Points.Add(point);
        }

        if (points.Count == 0)
            result.Notes.Add(TradeOffs.Reasons(solved));
        else if (open > 0)
            result.Notes.Add(
                $"Not proved: the front may have more or better points in {Wording.Count(open, "region")}, "
                    + $"which {Wording.Count(solved.Count, "solve")} did not settle."
            );
        return result;
    }

    private static bool IsWithin(double[] values, double[] box)
    {
        var isWithin = true;
        for (var at = 0; isWithin && at < box.Length; at++)
            isWithin = values[at] <= box[at] + Goals.Rounding(box[at]);
        return isWithin;
    }

    /// <summary>The next value that counts as better.</summary>
    private static double Below(Objective goal, double signed) =>
        goal switch
        {
            Objective.Reserve => Math.Round(signed - 0.01, 2),
            Objective.Cost or Objective.Area => signed - Math.Max(1e-6, 1e-10 * signed),
            _ => signed - 1,
        };

    private double[] Signed(double[] values) => [.. _goals.Chosen.Zip(values, (goal, value) => goal.Sign() * value)];

    private double[] BoxOf(GoalValues? limits) =>
        Array.ConvertAll(_goals.Chosen, goal => goal.Sign() * limits?.Of(goal) ?? double.PositiveInfinity);

    private StudyPart PartFor(double[] box, Objective goal)
    {
        var part = _goals.PartFor(goal);
        part.Options.Limits ??= new GoalValues();
        part.Options.Limits.MergeFrom(
            Goals.From(_goals.Chosen.Zip(Signed(box)).Where(limit => double.IsFinite(limit.Second)))
        );
        return part;
    }

    private Answer AnswerOf(SolvedPart solved)
    {
        var (goal, result) = (solved.Part.Options.Objective, solved.Result);
        var floor =
            result.Quality == Quality.Infeasible ? double.PositiveInfinity
            : result.HasBound ? goal.Sign() * result.Bound
            : double.NegativeInfinity;
        return new Answer(BoxOf(solved.Part.Options.Limits), Array.IndexOf(_goals.Chosen, goal), floor);
    }

    /// <summary>The layouts that no other beats, one for each combination of values, in the order of their values.</summary>
    private List<TradeOff> Front(IReadOnlyList<SolvedPart> solved)
    {
        var byValues = Comparer<double[]>.Create((left, right) => left.AsSpan().SequenceCompareTo(right));
        var unbeaten = new List<(TradeOff Point, double[] Signed)>();
        foreach (
            var (point, signed) in _goals
                .FoundBy(solved)
                .Select(one => (one, Signed(one.Values)))
                .OrderBy(one => one.Item2, byValues)
        )
            if (!unbeaten.Exists(earlier => IsWithin(earlier.Signed, signed)))
                unbeaten.Add((point, signed));
        return unbeaten.ConvertAll(kept => kept.Point);
    }

    private IEnumerable<double[]> OpenBoxes(List<TradeOff> points, List<Answer> answers)
    {
        List<double[]> boxes = [BoxOf(options.Limits)];
        foreach (var point in points.Select(point => Signed(point.Values)))
        {
            var parts = boxes.Where(box => IsWithin(point, box)).SelectMany(box => Parts(box, point)).ToList();
            boxes.RemoveAll(box => IsWithin(point, box));
            foreach (var part in parts)
            {
                if (boxes.Exists(box => IsWithin(part, box)))
                    continue;
                boxes.RemoveAll(box => IsWithin(box, part));
                boxes.Add(part);
            }
        }
        return boxes.Where(box => !IsEmpty(box, answers));
    }

    /// <summary>For each goal, the part of a box that is better than a point in that goal.</summary>
    private IEnumerable<double[]> Parts(double[] box, double[] point) =>
        _goals.Chosen.Select((goal, at) => (double[])[.. box[..at], Below(goal, point[at]), .. box[(at + 1)..]]);

    private bool IsEmpty(double[] box, List<Answer> answers) =>
        _goals.Chosen.Where((goal, at) => !goal.IsMaximised() && box[at] < 0).Any()
        || answers.Exists(answer =>
            IsWithin(box, answer.Box)
            && (
                double.IsPositiveInfinity(answer.Floor)
                || box[answer.Goal] + Goals.Rounding(box[answer.Goal]) < answer.Floor
            )
        );

    /// <summary>No layout in the box has a value of that goal below the floor.</summary>
    private sealed record Answer(double[] Box, int Goal, double Floor);
}
