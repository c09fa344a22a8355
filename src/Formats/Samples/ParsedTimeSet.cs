using Google.Protobuf.Collections;

namespace EventSourcedLines.Formats.Samples;

/// <summary>What was understood of a file of measurements.</summary>
public sealed class ParsedTimeSet
{
    public required TimeSet TimeSet { get; init; }

    /// <summary>How the file was read, in sentences.</summary>
    public RepeatedField<string> Notes { get; } = [];
}
