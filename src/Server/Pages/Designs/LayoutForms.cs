using EventSourcedLines.Formats;

namespace EventSourcedLines.Server.Pages.Designs;

/// <summary>Saving moves, and releasing.</summary>
internal static class LayoutForms
{
    /// <summary>The moves so far. They live in the page's address, so that a what-if can be sent to a colleague.</summary>
    public static List<Move> MovesOf(Visit visit) =>
        [
            .. visit
                .All("task")
                .Zip(visit.All("station"), visit.All("robot"))
                .Select(move => new Move
                {
                    Task = move.First,
                    Station = Visit.Whole("station", move.Second),
                    Robot = Visit.Whole("robot", move.Third),
                }),
        ];

    public static IEnumerable<(string Name, string Value)> FieldsOf(IEnumerable<Move> moves) =>
        moves.SelectMany(move =>
            new[] { ("task", move.Task), ("station", $"{move.Station}"), ("robot", $"{move.Robot}") }
        );

    public static async Task<string?> SaveMovesAsync(Visit visit)
    {
        var moved = await visit.Designs.EvaluateLayoutAsync(
            new()
            {
                Name = visit.DesignName,
                At = new() { Revision = visit.Whole("revision") },
                Moves = { MovesOf(visit) },
            }
        );
        var request = new AdoptLayoutRequest { Name = visit.DesignName, Layout = moved.Layout };
        return Links.After(await visit.Designs.AdoptLayoutAsync(visit.Stamp(request)));
    }

    public static async Task<string?> ReleaseAsync(Visit visit)
    {
        var (name, at) = Selectors.Revision(visit.Route("design"));
        var request = new ReleaseRevisionRequest
        {
            Name = name,
            At = at,
            Release = visit.Text("release"),
        };
        await visit.Designs.ReleaseRevisionAsync(visit.Stamp(request));
        return Links.With(Links.Design(name, "release"), ("released", request.Release));
    }
}
