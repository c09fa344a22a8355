namespace EventSourcedLines.Formats.Samples;

/// <summary>What was understood of a file of measurements.</summary>
/// <param name="Notes">How the file was read, in sentences.</param>
public sealed record ParsedTimeSet(TimeSet TimeSet, IList<string> Notes);
