using System.Globalization;

namespace EventSourcedLines.Formats.Writing;

/// <summary>A table to be written. A cell is a string, an int, a double, or null when it is empty.</summary>
internal sealed record OutputSheet(string Name, IReadOnlyList<string> Header, IEnumerable<object?[]> Rows)
{
    /// <summary>A computed figure, to the twelve digits that are not the noise of its sums.</summary>
    public static double? Figure(double? figure) =>
        figure is { } value
            ? double.Parse(value.ToString("G12", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
            : null;
}
