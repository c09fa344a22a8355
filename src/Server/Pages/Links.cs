using Microsoft.AspNetCore.Http;

namespace EventSourcedLines.Server.Pages;

/// <summary>The pages' addresses.</summary>
internal static class Links
{
    public static string Design(string name, string page = "") =>
        $"/designs/{Uri.EscapeDataString(name)}{(page.Length > 0 ? "/" : "")}{page}";

    public static string Revision(string name, int revision, string page = "") =>
        $"{Design(name)}@{revision}{(page.Length > 0 ? "/" : "")}{page}";

    public static string Run(string id, string page = "") =>
        $"/runs/{Uri.EscapeDataString(id)}{(page.Length > 0 ? "/" : "")}{page}";

    public static string TimeSet(string name) => $"/times/{Uri.EscapeDataString(name)}";

    public static string Compare(string old, string @new) => With("/compare", ("old", old), ("new", @new));

    /// <summary>The design's page, which confirms what a command did.</summary>
    public static string After(Receipt receipt) =>
        With(Design(receipt.Name), (receipt.Unchanged ? "unchanged" : "recorded", receipt.Hash));

    public static string With(string path, params IEnumerable<(string Name, string Value)> query) =>
        path + QueryString.Create(query.Select(field => KeyValuePair.Create(field.Name, (string?)field.Value)));

    /// <summary>The page that is shown, at another page of its list.</summary>
    public static string Page(HttpRequest request, string token) =>
        With(
            request.Path.ToUriComponent(),
            [
                .. request.Query.Where(field => field.Key != "page").Select(field => (field.Key, $"{field.Value}")),
                ("page", token),
            ]
        );
}
