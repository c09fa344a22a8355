using EventSourcedLines.Formats.Tables.Headers;

namespace EventSourcedLines.Formats.Tables.Times;

/// <summary>Judges what a time column's header says of its unit.</summary>
internal static class HeaderUnit
{
    public static bool IsOnlyAUnit(Header header) =>
        header.Unit is not null && header.SaysOnly(Meanings.Unit) && !header.HasNumber;

    /// <summary>"Time [days]", "Time (1/100 min)" and "Time min (s)" must not pass for seconds or minutes.</summary>
    public static bool IsUnclear(Header header)
    {
        var bracket = header.Text.IndexOfAny(['(', '[']);
        var bracketed = bracket < 0 ? "" : header.Text[bracket..];
        if (header.Unit is not null)
            return bracketed.Any(char.IsDigit) || header.Words.Contains("100") || NamesSeveralUnits(header);
        var inner = new Header(bracketed);
        // "Std" in brackets is hours in German and "standard" in English.
        return inner.Says(Meanings.Unknown)
            || inner.Key is "std" or "d"
            || header.Words.Exists(word => word is "days" or "day" or "tage" or "jours" or "dias" or "gun");
    }

    private static bool NamesSeveralUnits(Header header) =>
        !header.Text.Contains(':')
        && !header.Words.Contains("ss")
        && header.Words.Exists(word => TimeUnit.Find(word) is { } unit && unit != header.Unit);
}
