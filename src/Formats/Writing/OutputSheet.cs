namespace EventSourcedLines.Formats.Writing;

/// <summary>A table to be written. A cell is a string, an int, a double, or null when it is empty.</summary>
internal sealed record OutputSheet(string Name, IReadOnlyList<string> Header, IReadOnlyList<object?[]> Rows)
{
    /// <summary>Leaves out the columns, past the first <paramref name="kept"/>, that no row fills.</summary>
    public OutputSheet WithoutEmptyColumns(int kept)
    {
        var columns = Enumerable
            .Range(0, Header.Count)
            .Where(column => column < kept || Rows.Any(row => row[column] is not (null or "")))
            .ToArray();
        return new OutputSheet(
            Name,
            Array.ConvertAll(columns, column => Header[column]),
            [.. Rows.Select(row => Array.ConvertAll(columns, column => row[column]))]
        );
    }

    /// <summary>A name of the schema as a heading: "robot_types" is "Robot types".</summary>
    public static string Heading(string name) => $"{char.ToUpperInvariant(name[0])}{name[1..].Replace('_', ' ')}";
}
