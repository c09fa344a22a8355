using EventSourcedLines.Engine.Validation;

namespace EventSourcedLines.Formats.Text;

/// <summary>A file's text, with every line ending in a line feed.</summary>
/// <param name="GuessedEncoding">The code page, when nothing marked it and it had to be told from the letters.</param>
internal sealed record TextFile(string Name, string Text, string? GuessedEncoding = null)
{
    public IEnumerable<string> Notes =>
        GuessedEncoding is null
            ? []
            : [$"The text is not Unicode and was read as {GuessedEncoding}. If letters look wrong, use --encoding."];

    /// <param name="encoding">What --encoding gave, or null where this file has no such option.</param>
    public static TextFile Decode(InputFile file, string? encoding = null)
    {
        FileLimits.EnsureSize(file);
        var (decoded, guessed) = TextDecoder.Decode(file, encoding);
        // DOS programs end a file with Ctrl-Z, and some tools add a second byte-order mark.
        var text = decoded.TrimStart('\uFEFF').TrimEnd('\u001A', '\0');
        if (string.IsNullOrWhiteSpace(text))
            throw new BadInputException(file.Name, "The file is empty.");
        return new TextFile(
            file.Name,
            WithoutFence(text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n')),
            guessed
        );
    }

    /// <summary>The lines that hold more than blanks or a # comment, trimmed and numbered from 1.</summary>
    public IEnumerable<(int Number, string Text)> Lines()
    {
        using var reader = new StringReader(Text);
        for (var number = 1; reader.ReadLine() is { } line; number++)
        {
            if (line.Trim() is [not '#', ..] trimmed)
                yield return (number, trimmed);
        }
    }

    public string Place(long line) => FileFaults.Line(Name, line);

    // Text copied from a page or a chat often keeps its Markdown fence. The first line stays, empty, for the numbering.
    private static string WithoutFence(string text) =>
        text.StartsWith("```", StringComparison.Ordinal)
        && text.TrimEnd() is var fenced
        && fenced.EndsWith("\n```", StringComparison.Ordinal)
            ? fenced[fenced.IndexOf('\n', StringComparison.Ordinal)..^3]
            : text;
}
