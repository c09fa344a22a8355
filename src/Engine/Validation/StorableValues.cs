using System.Buffers;
using System.Collections;
using System.Text;
using Google.Protobuf;
using Google.Protobuf.Collections;
using Google.Protobuf.Reflection;

namespace EventSourcedLines.Engine.Validation;

/// <summary>
/// Finds values that no field of any message may hold: text that PostgreSQL refuses, numbers that are not finite,
/// and enum numbers with no name. It walks the schema, so a new field is covered from its first day.
/// </summary>
public static class StorableValues
{
    public const int LongestText = 10_000;

    public static List<Fault> Check(IMessage message)
    {
        var faults = new List<Fault>();
        Visit(message, [], faults);
        return faults;
    }

    /// <summary>Why this text cannot be stored, or null when it can.</summary>
    public static string? TextFault(string text)
    {
        if (text.Length > LongestText)
            return $"The text has {text.Length} characters; the limit is {LongestText}.";
        if (text.Contains('\0', StringComparison.Ordinal))
            return "The text holds a NUL character, which cannot be stored.";
        if (!text.AsSpan().ContainsAnyInRange('\ud800', '\udfff'))
            return null;
        for (var rest = text.AsSpan(); !rest.IsEmpty; )
        {
            if (Rune.DecodeFromUtf16(rest, out _, out var used) != OperationStatus.Done)
                return "The text holds half of a surrogate pair, which cannot be stored.";
            rest = rest[used..];
        }
        return null;
    }

    private static void Visit(IMessage message, List<(string Field, object? Key)> path, List<Fault> faults)
    {
        foreach (var field in message.Descriptor.Fields.InFieldNumberOrder())
        {
            var value = field.Accessor.GetValue(message);
            if (IsPlainlyStorable(value))
                continue;
            if (value is IDictionary map)
            {
                foreach (DictionaryEntry entry in map)
                {
                    VisitValue(field, null, entry.Key, path, faults);
                    VisitValue(field, entry.Key, entry.Value, path, faults);
                }
            }
            else if (value is IList list)
            {
                for (var index = 0; index < list.Count; index++)
                    VisitValue(field, index, list[index], path, faults);
            }
            else
                VisitValue(field, null, value, path, faults);
        }
    }

    // Most fields are empty, and the long ones are numbers. Walking those one box at a time would take most of a short solve.
    private static bool IsPlainlyStorable(object? value) =>
        value switch
        {
            null or bool or int or ICollection { Count: 0 } => true,
            MapField<string, double> times => times.All(entry =>
                double.IsFinite(entry.Value) && TextFault(entry.Key) is null
            ),
            RepeatedField<double> samples => samples.All(double.IsFinite),
            _ => false,
        };

    private static void VisitValue(
        FieldDescriptor field,
        object? key,
        object? value,
        List<(string Field, object? Key)> path,
        List<Fault> faults
    )
    {
        path.Add((field.Name, key));
        if (value is IMessage inner)
            Visit(inner, path, faults);
        else if (ValueFault(value) is { } description)
        {
            var steps = path.Select(step => step.Key is null ? step.Field : $"{step.Field}[{step.Key}]");
            faults.Add(new Fault(string.Join('.', steps), description));
        }
        path.RemoveAt(path.Count - 1);
    }

    private static string? ValueFault(object? value) =>
        value switch
        {
            string text => TextFault(text),
            double number when !double.IsFinite(number) => $"{Wording.Number(number)} is not a finite number.",
            Enum choice when !Enum.IsDefined(choice.GetType(), choice) => $"{choice} is not one of the choices.",
            _ => null,
        };
}
