using System.Globalization;
using EventSourcedLines.Engine.Validation;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Google.Protobuf.WellKnownTypes;

namespace EventSourcedLines.Engine.Fields;

/// <summary>Applies `path=value` settings, reading each value by the type of its field.</summary>
public static class Settings
{
    /// <exception cref="BadInputException">A path or a value does not fit the design.</exception>
    public static void Apply(Design design, IEnumerable<Setting> settings)
    {
        foreach (var setting in settings)
        {
            var before = design.LineModelCase;
            Apply(design, setting);

            // A slip such as --robots on a body shop would otherwise throw away all of its parameters.
            if (before != Design.LineModelOneofCase.None && design.LineModelCase != before)
                throw new BadInputException(
                    setting.Path,
                    $"This field is for a {Wording.Name(design.LineModelCase)}, and the design is a {Wording.Name(before)}. A setting cannot change the line model."
                );
        }
    }

    /// <exception cref="BadInputException">The path or the value does not fit the message.</exception>
    public static void Apply(IMessage message, Setting setting)
    {
        var slot = FieldSlot.At(message, setting.Path);
        try
        {
            slot.Write(setting.Value == "null" ? null : ValueFor(slot, setting));
        }
        catch (Exception error) when (error is InvalidProtocolBufferException or InvalidJsonException)
        {
            throw new BadInputException(setting.Path, $"{setting.Value} does not fit this field. {error.Message}");
        }
    }

    private static Value ValueFor(FieldSlot slot, Setting setting)
    {
        var (field, text) = (slot.ValueField, setting.Value);
        if (
            field.FieldType == FieldType.Message
            || (field.IsRepeated && text.StartsWith("[\"", StringComparison.Ordinal))
        )
            return Value.Parser.ParseJson(text);
        if (!field.IsRepeated)
            return Scalar(field, text, setting.Path);

        var items = text.Trim('[', ']')
            .Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return Value.ForList([.. items.Select(item => Scalar(field, item, setting.Path))]);
    }

    private static Value Scalar(FieldDescriptor field, string text, string path) =>
        field.FieldType switch
        {
            FieldType.String => Value.ForString(text),
            FieldType.Bool => bool.TryParse(text, out var truth)
                ? Value.ForBool(truth)
                : throw new BadInputException(path, $"\"{text}\" is neither true nor false."),
            FieldType.Double
                when field.ContainingType == RiskLimit.Descriptor
                    && text.EndsWith('%')
                    && decimal.TryParse(
                        text[..^1],
                        NumberStyles.Float,
                        CultureInfo.InvariantCulture,
                        out var percent
                    ) => Value.ForNumber((double)(percent / 100)),
            FieldType.Enum => Value.ForString(Choice(field.EnumType, text, path).Name),
            _ => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && double.IsFinite(number)
                ? Value.ForNumber(number)
                : throw new BadInputException(path, $"\"{text}\" is not a finite number. Write one like 12.5."),
        };

    /// <summary>The enum value with this short or full name.</summary>
    public static EnumValueDescriptor Choice(EnumDescriptor choices, string text, string path) =>
        EnumNames.Find(choices, text)
        ?? throw new BadInputException(
            path,
            $"\"{text}\" is not one of {Wording.List(choices.Values.Skip(1).Select(EnumNames.ShortName), 30)}."
        );
}
