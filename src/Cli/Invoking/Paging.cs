using EventSourcedLines.Cli.Options;
using EventSourcedLines.Engine.Validation;

namespace EventSourcedLines.Cli.Invoking;

internal static class Paging
{
    /// <summary>Follows a list's pages, as far as --limit asks.</summary>
    public static IAsyncEnumerable<T> All<T>(
        Invocation invocation,
        Func<string, Task<(IEnumerable<T> Items, string Next)>> fetch
    ) =>
        invocation.Get(CommonOptions.Limit) switch
        {
            null => Follow(fetch),
            int limit and > 0 => Follow(fetch).Take(limit),
            _ => throw new BadInputException("--limit", "The limit must be at least 1."),
        };

    private static async IAsyncEnumerable<T> Follow<T>(Func<string, Task<(IEnumerable<T> Items, string Next)>> fetch)
    {
        var token = "";
        do
        {
            (var items, token) = await fetch(token);
            foreach (var item in items)
                yield return item;
        } while (token.Length > 0);
    }
}
