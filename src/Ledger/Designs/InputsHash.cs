using EventSourcedLines.Ledger.Audit;
using Google.Protobuf;

namespace EventSourcedLines.Ledger.Designs;

/// <summary>Identifies what a solver reads of a design. Labels and the order of tasks do not enter it.</summary>
public static class InputsHash
{
    public static string Of(Design design)
    {
        var inputs = design.Clone();
        (inputs.Title, inputs.Description) = ("", "");
        var tasks = inputs.Tasks.OrderBy(task => task.Id, StringComparer.Ordinal).ToList();
        foreach (var task in tasks)
        {
            task.Name = "";
            task.Attributes.Clear();
            var predecessors = task.Predecessors.Order(StringComparer.Ordinal).ToList();
            task.Predecessors.Clear();
            task.Predecessors.Add(predecessors);
        }
        inputs.Tasks.Clear();
        inputs.Tasks.Add(tasks);
        // Unset fields are not written, so a field that a later version adds leaves old hashes as they were.
        return Hashes.Sha256(CanonicalJson.Of(JsonFormatter.Default.Format(inputs)));
    }
}
