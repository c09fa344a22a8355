using System.Globalization;
using EventSourcedLines.Engine.Validation;
using Google.Protobuf.WellKnownTypes;

namespace EventSourcedLines.Formats;

/// <summary>Reads "door", "door@7", "door@SOP", "door@2027-03-01T12:00Z" and "run:4f2a9c01d7e3b586".</summary>
public static class Selectors
{
    private const string RunPrefix = "run:";

    private static readonly string[] InstantFormats =
    [
        "yyyy-MM-dd",
        "yyyy-MM-dd'T'HH:mmK",
        "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK",
    ];

    public static (string Name, RevisionSelector? At) Revision(string text)
    {
        if (text.Split('@', 2) is not [var name, var which])
            return (text, null);
        if (int.TryParse(which, NumberStyles.None, CultureInfo.InvariantCulture, out var number))
            return (name, new RevisionSelector { Revision = number });
        // No release has a colon in its name, or is named like a date.
        return which.Contains(':') || TryInstant(which) is not null
            ? (name, new RevisionSelector { Time = Instant(which, text) })
            : (name, new RevisionSelector { Release = which });
    }

    public static ComparedSide Side(string text)
    {
        if (text.StartsWith(RunPrefix, StringComparison.Ordinal))
            return new ComparedSide { Run = text[RunPrefix.Length..] };
        var (name, at) = Revision(text);
        return new ComparedSide { DesignName = name, At = at };
    }

    public static Timestamp? Instant(string? text, string field) =>
        text is null
            ? null
            : TryInstant(text)
                ?? throw new BadInputException(
                    field,
                    $"\"{text}\" is not an instant such as 2027-03-01 or 2027-03-01T12:00:00Z."
                );

    private static Timestamp? TryInstant(string text) =>
        DateTimeOffset.TryParseExact(
            text.Replace(' ', 'T'),
            InstantFormats,
            CultureInfo.InvariantCulture,
            DateTimeStyles.AssumeUniversal,
            out var instant
        )
            ? Timestamp.FromDateTimeOffset(instant)
            : null;
}
