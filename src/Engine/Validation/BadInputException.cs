using Google.Protobuf;

namespace EventSourcedLines.Engine.Validation;

/// <summary>Refuses an input, with every fault found in it.</summary>
public sealed class BadInputException(IReadOnlyList<Fault> faults) : Exception(string.Join('\n', faults))
{
    /// <summary>Past this many faults, more would not help the reader.</summary>
    public const int MostFaults = 100;

    public BadInputException(string field, string description)
        : this([new Fault(field, description)]) { }

    public IReadOnlyList<Fault> Faults { get; } = faults;

    public static void ThrowIfAny(IEnumerable<Fault> faults)
    {
        var found = faults.Take(MostFaults).ToList();
        if (found.Count > 0)
            throw new BadInputException(found);
    }

    /// <summary>For a validator's faults, whose paths lead into this message.</summary>
    public static void ThrowIfAny(IMessage subject, IEnumerable<Fault> faults) =>
        ThrowIfAny(FaultPaths.ById(subject, faults));
}
