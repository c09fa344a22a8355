using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Formats.Text;

namespace EventSourcedLines.Formats.Messages;

/// <summary>Refuses a document as soon as it is too deep or too large.</summary>
internal sealed class NodeBudget(TextFile file)
{
    private int _values;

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
