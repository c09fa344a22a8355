using EventSourcedLines.Formats.Tables.Headers;

namespace EventSourcedLines.Formats.Tables.Fields;

/// <summary>A column of the task table that fills a field besides the id, the name, the time and the predecessors.</summary>
/// <param name="Unit">What its header says of a unit.</param>
internal sealed record FieldColumn(Column Column, FieldRoute Route, Header Unit)
{
    /// <summary>Whether it holds the time of the task's work, on some robot or variant.</summary>
    public bool IsWorkTime => Route.Leaf.Name is "time" or "times";

    /// <summary>Whether a task may have a value here and no time of its own.</summary>
    public bool DescribesWork => IsWorkTime || Route.Root.Name is "copies" or "vehicles" or "distribution";

    /// <summary>Whether the header is the field's path, so that an empty cell only means that the field is unset.</summary>
    public bool IsPath => Column.Header.Text == Route.Path;
}
