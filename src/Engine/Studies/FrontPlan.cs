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

    private readonly TradeOffs _objectives = new(design, options, front.Objectives);

    public IEnumerable<Fault> Validate() => _objectives.Validate("options.study.front");

    public IReadOnlyList<StudyTrial> NextTrials(IReadOnlyList<SolvedTrial> solved)
    {
        if (solved.Count == 0)
            return Array.ConvertAll(_objectives.Chosen, _objectives.TrialFor);

        var answers = solved.Select(AnswerOf).ToList();
        var boxes = OpenBoxes(Front(solved), answers)
            .Where(box => !answers.Exists(answer => answer.Box.SequenceEqual(box)))
            .Take(Wave)
            .ToList();
        // A lone box is worked from two of its ends, which gives a second worker something to do.
        Objective[] objectives =
            boxes.Count == 1 ? [_objectives.Chosen[0], _objectives.Chosen[^1]] : [_objectives.Chosen[0]];
        return [.. boxes.SelectMany(_ => objectives, TrialFor)];
    }

    public StudyResult Summarise(IReadOnlyList<SolvedTrial> solved)
    {
        var (points, answers) = (Front(solved), solved.Select(AnswerOf).ToList());
        var open = OpenBoxes(points, answers).Count();
        var result = new StudyResult { Axes = { _objectives.Names }, Proved = open == 0 };
        foreach (var tradeOff in points)
        {
            var point = StudyPlans.PointOf(tradeOff.Trial, tradeOff.Values);
            var signed = Signed(tradeOff.Values);
            var isUnbeaten = open == 0 || Slices(signed, signed).All(box => IsEmpty(box, answers));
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
            isWithin = values[at] <= box[at] + SingleObjectives.Rounding(box[at]);
        return isWithin;
    }

    /// <summary>The next value that counts as better.</summary>
    private static double Below(Objective objective, double signed) =>
        objective switch
        {
            Objective.Reserve => Math.Round(signed - 0.01, 2),
            Objective.Cost or Objective.Area => signed - Math.Max(1e-6, 1e-10 * signed),
            _ => signed - 1,
        };

    private double[] Signed(double[] values) =>
        [.. _objectives.Chosen.Zip(values, (objective, value) => objective.Sign() * value)];

    private double[] BoxOf(ObjectiveValues? limits) =>
        Array.ConvertAll(_objectives.Chosen, objective =>
            objective.Sign() * limits?.Of(objective) ?? double.PositiveInfinity
        );

    private StudyTrial TrialFor(double[] box, Objective objective)
    {
        var trial = _objectives.TrialFor(objective);
        trial.Options.Limits ??= new ObjectiveValues();
        trial.Options.Limits.MergeFrom(
            SingleObjectives.From(_objectives.Chosen.Zip(Signed(box)).Where(limit => double.IsFinite(limit.Second)))
        );
        return trial;
    }

    private Answer AnswerOf(SolvedTrial solved)
    {
        var (objective, result) = (solved.Trial.Options.Objective, solved.Result);
        var floor =
            result.Quality == Quality.Infeasible ? double.PositiveInfinity
            : result.HasBound ? objective.Sign() * result.Bound
            : double.NegativeInfinity;
        return new Answer(BoxOf(solved.Trial.Options.Limits), Array.IndexOf(_objectives.Chosen, objective), floor);
    }

    /// <summary>
    /// The layouts that no other beats, one for each combination of values, in the order of their values.
    /// </summary>
    private List<TradeOff> Front(IReadOnlyList<SolvedTrial> solved)
    {
        var byValues = Comparer<double[]>.Create((left, right) => left.AsSpan().SequenceCompareTo(right));
        var unbeaten = new List<(TradeOff Point, double[] Signed)>();
        foreach (
            var (point, signed) in _objectives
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
            var slices = boxes.Where(box => IsWithin(point, box)).SelectMany(box => Slices(box, point)).ToList();
            boxes.RemoveAll(box => IsWithin(point, box));
            foreach (var slice in slices)
            {
                if (boxes.Exists(box => IsWithin(slice, box)))
                    continue;
                boxes.RemoveAll(box => IsWithin(box, slice));
                boxes.Add(slice);
            }
        }
        return boxes.Where(box => !IsEmpty(box, answers));
    }

    /// <summary>For each objective, the slice of a box that is better than a point in that objective.</summary>
    private IEnumerable<double[]> Slices(double[] box, double[] point) =>
        _objectives.Chosen.Select(
            (objective, at) => (double[])[.. box[..at], Below(objective, point[at]), .. box[(at + 1)..]]
        );

    private bool IsEmpty(double[] box, List<Answer> answers) =>
        _objectives.Chosen.Where((objective, at) => !objective.IsMaximised() && box[at] < 0).Any()
        || answers.Exists(answer =>
            IsWithin(box, answer.Box)
            && (
                double.IsPositiveInfinity(answer.Floor)
                || box[answer.Objective] + SingleObjectives.Rounding(box[answer.Objective]) < answer.Floor
            )
        );

    /// <summary>No layout in the box has a value of that objective below the floor.</summary>
    private sealed record Answer(double[] Box, int Objective, double Floor);
}
