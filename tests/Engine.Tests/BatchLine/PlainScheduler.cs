namespace EventSourcedLines.Engine.Tests.BatchLine;

/// <summary>The rules written out piece by piece, with no cleverness, to check the engine against.</summary>
internal sealed class PlainScheduler(Design design)
{
    private readonly Dictionary<string, (double Start, double Piece, double End)> _done = [];
    private readonly double[] _freeAt = new double[design.BatchLine.Robots.Count];
    private readonly Dictionary<string, List<LineTask>> _inEarlierProducts = design.BatchLine.Products.ToDictionary(
        product => product.Id,
        product => design.Tasks.Where(task => Earlier(design, product.Id).Contains(task.Product)).ToList()
    );

    /// <summary>The least makespan over every order of the tasks and every robot for each.</summary>
    public double Optimum(double soFar = 0, double best = double.MaxValue)
    {
        if (_done.Count == design.Tasks.Count)
            return soFar;
        foreach (
            var (task, robot, times) in Options().Where(option => Math.Max(soFar, option.Times.End) < best).ToList()
        )
        {
            var wasFreeAt = _freeAt[robot];
            (_done[task.Id], _freeAt[robot]) = (times, times.End);
            best = Math.Min(best, Optimum(Math.Max(soFar, times.End), best));
            _done.Remove(task.Id);
            _freeAt[robot] = wasFreeAt;
        }
        return best;
    }

    /// <summary>Each task's robot and end under the paper's method.</summary>
    public IEnumerable<(string Task, string Robot, double End)> Greedy()
    {
        while (_done.Count < design.Tasks.Count)
        {
            var (task, robot, times) = Options().MinBy(option => option.Times.End);
            (_done[task.Id], _freeAt[robot]) = (times, times.End);
            yield return (task.Id, design.BatchLine.Robots[robot].Id, times.End);
        }
    }

    private static IEnumerable<string> Earlier(Design design, string product) =>
        design
            .BatchLine.Products.Single(other => other.Id == product)
            .Predecessors.SelectMany(id => Earlier(design, id).Append(id));

    private IEnumerable<(LineTask Task, int Robot, (double Start, double Piece, double End) Times)> Options() =>
        from task in design.Tasks
        where !_done.ContainsKey(task.Id) && task.Predecessors.All(_done.ContainsKey)
        where _inEarlierProducts[task.Product].All(other => _done.ContainsKey(other.Id))
        from robot in Enumerable.Range(0, _freeAt.Length)
        where task.HasTime || task.Times.ContainsKey(design.BatchLine.Robots[robot].Id)
        select (task, robot, TimesOf(task, robot));

    private (double Start, double Piece, double End) TimesOf(LineTask task, int robot)
    {
        var (line, id) = (design.BatchLine, design.BatchLine.Robots[robot].Id);
        var product = line.Products.Single(other => other.Id == task.Product);
        var pieces = product.HasBatchSize ? product.BatchSize : line.BatchSize;
        var piece = task.HasTime ? task.Time : task.Times[id];
        var start = _freeAt[robot] + (task.HasTime ? task.SetupTime : task.SetupTimes[id]);
        foreach (var other in _inEarlierProducts[task.Product])
            start = Math.Max(start, _done[other.Id].End);
        foreach (var before in task.Predecessors.Select(predecessor => _done[predecessor]))
            for (var number = 0; number < pieces; number++)
            {
                var arrives = line.HandOver == HandOver.Piece ? before.Start + (number + 1) * before.Piece : before.End;
                start = Math.Max(start, arrives - number * piece);
            }
        return (start, piece, start + pieces * piece);
    }
}
