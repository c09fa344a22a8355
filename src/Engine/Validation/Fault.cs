namespace EventSourcedLines.Engine.Validation;

/// <summary>One thing wrong with an input.</summary>
/// <param name="Field">Where it is: a path such as "tasks[3].time" (lists count from 0), or a place in a file.</param>
/// <param name="Description">The cause, in a sentence that names the task and the value.</param>
public sealed record Fault(string Field, string Description)
{
    public override string ToString() => Field.Length == 0 ? Description : $"{Field}: {Description}";
}
