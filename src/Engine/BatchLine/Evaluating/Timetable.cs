using EventSourcedLines.Engine.Evaluating;

namespace EventSourcedLines.Engine.BatchLine.Evaluating;

/// <summary>Starts each placed task as early as its robot, its predecessors and the order of products allow.</summary>
internal static class Timetable
{
    /// <summary>A task, or without one the moment at which a product may start or is complete.</summary>
    private sealed class Step(TimedTask? task = null)
    {
        public TimedTask? Task => task;

        public List<Step> Before { get; } = [];

        public List<Step> After { get; } = [];

        public int WaitsLeft { get; set; }

        public long End { get; set; }

        public void WaitFor(Step earlier)
        {
            Before.Add(earlier);
            earlier.After.Add(this);
            WaitsLeft++;
        }
    }

    /// <summary>Returns the tasks by start time. Any that can never start are left out, and reported.</summary>
    public static List<TimedTask> Fill(BatchLineParameters line, List<TimedTask> tasks, Evaluation evaluation)
    {
        var products = line.ProductsOrDefault();
        var opened = products.ToDictionary(product => product.Id, _ => new Step());
        var completed = products.ToDictionary(product => product.Id, _ => new Step());
        foreach (var product in products)
        {
            completed[product.Id].WaitFor(opened[product.Id]);
            foreach (var earlier in product.Predecessors)
                opened[product.Id].WaitFor(completed[earlier]);
        }

        var steps = tasks.ToDictionary(task => task, task => new Step(task));
        foreach (var (task, step) in steps)
        {
            foreach (var predecessor in task.Predecessors)
                step.WaitFor(steps[predecessor]);
            if (task.Previous is not null)
                step.WaitFor(steps[task.Previous]);
            step.WaitFor(opened[task.Task.Product]);
            completed[task.Task.Product].WaitFor(step);
        }

        var timed = new List<TimedTask>(tasks.Count);
        var ready = new Queue<Step>(opened.Values.Where(step => step.WaitsLeft == 0));
        while (ready.TryDequeue(out var step))
        {
            if (step.Task is { } task)
            {
                task.Start = Math.Max(opened[task.Task.Product].End, EarliestStart(task, line.HandOver));
                timed.Add(task);
            }
            step.End = step.Task?.End ?? step.Before.Select(earlier => earlier.End).DefaultIfEmpty().Max();
            foreach (var later in step.After)
                if (--later.WaitsLeft == 0)
                    ready.Enqueue(later);
        }

        if (steps.Values.FirstOrDefault(step => step.WaitsLeft > 0) is { } stuck)
            ReportCircle(stuck, evaluation);
        return [.. timed.OrderBy(task => task.Start)];
    }

    private static long EarliestStart(TimedTask task, HandOver handOver)
    {
        var start = (task.Previous?.End ?? 0) + task.Setup;
        foreach (var predecessor in task.Predecessors)
        {
            var firstPieceArrives = predecessor.Start + predecessor.PieceTime;
            var meetsLastPiece = predecessor.End - (task.Pieces - 1) * task.PieceTime;
            start = Math.Max(
                start,
                handOver == HandOver.Piece ? Math.Max(firstPieceArrives, meetsLastPiece) : predecessor.End
            );
        }
        return start;
    }

    // Whatever is stuck waits for something else that is stuck, so following the waits ends in a circle.
    private static void ReportCircle(Step step, Evaluation evaluation)
    {
        var (path, seen) = (new List<Step>(), new HashSet<Step>());
        for (; seen.Add(step); step = step.Before.First(earlier => earlier.WaitsLeft > 0))
            path.Add(step);
        var circle = path[path.IndexOf(step)..].Select(member => member.Task).OfType<TimedTask>().ToList();
        var waits = circle.Select(
            (task, index) =>
            {
                var other = circle[(index + 1) % circle.Count];
                var reason =
                    task.Predecessors.Contains(other) ? $"its predecessor {other.Task.Id}"
                    : task.Previous == other ? $"{other.Task.Id} on robot {task.Robot}"
                    : $"{other.Task.Id} of the earlier product {other.Task.Product}";
                return $"{task.Task.Id} waits for {reason}";
            }
        );
        evaluation.AddViolation(
            "precedence",
            $"The working order cannot be kept: task {Wording.List(waits)}.",
            circle.All(task => task.Station == circle[0].Station) ? circle[0].Station : 0,
            circle.Select(task => task.Task.Id)
        );
    }
}
