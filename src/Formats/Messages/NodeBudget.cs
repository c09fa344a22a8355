using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Formats.Text;

namespace EventSourcedLines.Formats.Messages;

/// <summary>Refuses a document as soon as it is too deep or too large.</summary>
internal sealed class NodeBudget(TextFile file)
{
    private int _values;

    /// <summary>Counts the signs that start a value. Parsing YAML up to the limit would take seconds.</summary>
    public void EnsureRoomForAll()
    {
        var text = file.Text.AsSpan();
        var starts = text.Count(',') + text.Count(':') + text.Count('[') + text.Count('{');
        if (starts + Math.Max(text.Count('\n'), text.Count("- ")) > FileLimits.MostValues)
            throw FileLimits.Exceeded(file.Name, FileLimits.MostValues, "values");
    }

    public void Spend(long line, int depth)
    {
        if (depth > FileLimits.DeepestNesting)
            throw new BadInputException(
                file.Place(line),
                $"The file is nested deeper than the limit of {FileLimits.DeepestNesting} levels."
            );
        if (++_values > FileLimits.MostValues)
            throw FileLimits.Exceeded(file.Place(line), FileLimits.MostValues, "values");
    }
}
