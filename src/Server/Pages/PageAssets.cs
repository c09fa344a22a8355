using System.Security.Cryptography;
using System.Text;
using EventSourcedLines.Formats.Reports;
using Microsoft.AspNetCore.Http;

namespace EventSourcedLines.Server.Pages;

/// <summary>The style sheet, script and icon, which are part of the program.</summary>
internal static class PageAssets
{
    private static readonly Dictionary<string, Asset> Files = new()
    {
        ["pages.css"] = new("text/css", Report.Style + Read("pages.css")),
        ["pages.js"] = new("text/javascript", Read("pages.js")),
        ["icon.svg"] = new("image/svg+xml", Read("icon.svg")),
    };

    /// <summary>The address changes with the content, so a browser may keep the file for good.</summary>
    public static string Link(string file) => $"/assets/{file}?v={Files[file].Version}";

    public static Task SendAsync(HttpContext http)
    {
        if (!Files.TryGetValue((string)http.Request.RouteValues["file"]!, out var asset))
            return Results.NotFound().ExecuteAsync(http);
        http.Response.Headers.CacheControl = "public, max-age=31536000, immutable";
        http.Response.Headers.XContentTypeOptions = "nosniff";
        return Results.Text(asset.Text, asset.Type, Encoding.UTF8).ExecuteAsync(http);
    }

    private static string Read(string file)
    {
        using var reader = new StreamReader(typeof(PageAssets).Assembly.GetManifestResourceStream(file)!);
        return reader.ReadToEnd();
    }

    private sealed record Asset(string Type, string Text)
    {
        public string Version { get; } = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(Text)))[..12];
    }
}
