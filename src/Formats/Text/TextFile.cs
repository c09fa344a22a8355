using System.Text;
using EventSourcedLines.Engine.Validation;

namespace EventSourcedLines.Formats.Text;

/// <summary>A file's text, with every line ending in a line feed.</summary>
internal sealed record TextFile(string Name, string Text)
{
    public static TextFile Decode(InputFile file)
    {
        if (file.Content.Length > FileLimits.MostBytes)
            throw new BadInputException(file.Name, $"The file is larger than {FileLimits.MostBytes >> 20} MiB.");
        using var reader = new StreamReader(new MemoryStream(file.Content.ToByteArray()), Encoding.UTF8);
        var text = reader.ReadToEnd().Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
        if (string.IsNullOrWhiteSpace(text))
            throw new BadInputException(file.Name, "The file is empty.");
        return new TextFile(file.Name, text);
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
}
