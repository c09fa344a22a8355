namespace EventSourcedLines.Engine.Validation;

/// <summary>One thing wrong with an input.</summary>
/// <param name="Field">
/// Where it is: a place in a file, or a path such as "tasks[4].time" (see <see cref="FaultPaths"/>).
/// </param>
/// <param name="Description">The cause, in a sentence that names the task and the value.</param>
public sealed record Fault(string Field, string Description)
{
    public override string ToString() => Field.Length == 0 ? Description : $"{Field}: {Description}";
}
