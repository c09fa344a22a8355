namespace EventSourcedLines.Engine.Comparing;

/// <summary>Where tasks stand in a layout, and how that differs between two.</summary>
public static class LayoutDifferences
{
    public static ILookup<string, Place> PlacesOf(Layout? layout) =>
        (
            from robot in RobotsOf(layout)
            from work in robot.Work
            group (robot.Station, robot.Number, Work: work) by (work.Task, work.Vehicle) into task
            let places = task.GroupBy(at => (at.Station, at.Number), at => at.Work).ToList()
            from place in places
            // A layout may or may not spell out that a task is whole, and that is no difference.
            let split = places.Count > 1 ? place : Enumerable.Empty<Assignment>()
            select (
                task.Key.Task,
                Place: new Place
                {
                    Station = place.Key.Station,
                    Robot = place.Key.Number,
                    Vehicle = task.Key.Vehicle,
                    Copies = int.CreateSaturating(split.Sum(work => (long)work.Copies)),
                    Share = int.CreateSaturating(split.Sum(work => (long)work.Share)),
                }
            )
        ).ToLookup(placed => placed.Task, placed => placed.Place);

    internal static IEnumerable<MovedTask> MovedTasks(Layout? old, Layout? @new)
    {
        var before = PlacesOf(old);
        return PlacesOf(@new)
            .Where(places => before.Contains(places.Key) && !before[places.Key].ToHashSet().SetEquals(places))
            .Select(places => new MovedTask
            {
                Task = places.Key,
                OldPlaces = { before[places.Key] },
                NewPlaces = { places },
            });
    }

    internal static IEnumerable<OrderChange> OrderChanges(Layout? old, Layout? @new) =>
        from before in RobotsOf(old)
        join after in RobotsOf(@new) on (before.Station, before.Number) equals (after.Station, after.Number)
        let change = new OrderChange
        {
            Station = after.Station,
            Robot = after.Number,
            OldOrder = { before.Tasks.Intersect(after.Tasks) },
            NewOrder = { after.Tasks.Intersect(before.Tasks) },
        }
        where !change.OldOrder.Equals(change.NewOrder)
        select change;

    private static IEnumerable<PlacedRobot> RobotsOf(Layout? layout) =>
        from station in (layout?.Stations ?? []).Index()
        from robot in station.Item.Robots.Index()
        select new PlacedRobot(station.Index + 1, robot.Index + 1, robot.Item.Tasks);

    private sealed record PlacedRobot(int Station, int Number, IList<Assignment> Work)
    {
        public IEnumerable<string> Tasks => Work.Select(work => work.Task);
    }
}
