using System.Web;
using Npgsql;

namespace EventSourcedLines.Cli.Postgres;

internal static class ConnectionStrings
{
    /// <summary>Takes Npgsql's "Host=...;Database=..." or a "postgresql://" URL.</summary>
    public static string From(string text)
    {
        try
        {
            var isUrl =
                text.StartsWith("postgres://", StringComparison.Ordinal)
                || text.StartsWith("postgresql://", StringComparison.Ordinal);
            var settings = isUrl ? FromUrl(new Uri(text)) : new NpgsqlConnectionStringBuilder(text);
            return string.IsNullOrEmpty(settings.Host) ? throw new FormatException() : settings.ConnectionString;
        }
        catch (Exception error) when (error is ArgumentException or FormatException or KeyNotFoundException)
        {
            // The text is not repeated, because it may hold a password.
            throw new SetupException(
                "LINES_DATABASE cannot be read. Write it as postgresql://USER:PASSWORD@HOST:5432/DATABASE "
                    + "or as Host=HOST;Username=USER;Password=PASSWORD;Database=DATABASE."
            );
        }
    }

    private static NpgsqlConnectionStringBuilder FromUrl(Uri url)
    {
        var user = url.UserInfo.Split(':', 2).Select(Uri.UnescapeDataString).ToArray();
        var settings = new NpgsqlConnectionStringBuilder
        {
            Host = url.IdnHost,
            Port = url.Port > 0 ? url.Port : NpgsqlConnection.DefaultPort,
            Database = url.AbsolutePath.Length > 1 ? Uri.UnescapeDataString(url.AbsolutePath[1..]) : null,
            Username = user[0].Length > 0 ? user[0] : null,
            Password = user.ElementAtOrDefault(1),
        };
        var query = HttpUtility.ParseQueryString(url.Query);
        foreach (var key in query.AllKeys.OfType<string>())
            settings[key == "sslrootcert" ? "Root Certificate" : key] =
                key == "sslmode" ? query[key]?.Replace("-", "") : query[key];
        return settings;
    }
}
