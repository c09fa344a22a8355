using System.Text;
using EventSourcedLines.Engine.Validation;
using Google.Protobuf;

namespace EventSourcedLines.Formats.Tests;

/// <summary>Makes input files for tests, and reads them.</summary>
internal static class Files
{
    public static InputFile Of(byte[] content) => new() { Content = ByteString.CopyFrom(content) };

    public static InputFile Of(string text) => Of(Encoding.UTF8.GetBytes(text));

    public static InputFile Sample(string name) =>
        Of(File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, "Samples", name)));

    public static ParsedDesign Parse(InputFile file, DesignSource? options = null) =>
        DesignReader.Read(new DesignSource(options ?? new DesignSource()) { File = file });

    public static Design Read(string text, DesignSource? options = null) => Parse(Of(text), options).Design;

    public static BadInputException Refusal(InputFile file, DesignSource? options = null) =>
        Assert.Throws<BadInputException>(() => Parse(file, options));

    public static BadInputException Refusal(string text, DesignSource? options = null) => Refusal(Of(text), options);

    /// <summary>Tasks in short, as "id=time" with "&lt;predecessors" after those that have any.</summary>
    public static string Outline(this Design design) =>
        string.Join(
            ' ',
            design.Tasks.Select(task => $"{task.Id}={task.Time}<{string.Join('+', task.Predecessors)}".TrimEnd('<'))
        );
}
