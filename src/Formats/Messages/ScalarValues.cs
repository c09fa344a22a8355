using System.Buffers.Text;
using System.Globalization;
using System.Numerics;
using EventSourcedLines.Engine;
using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace EventSourcedLines.Formats.Messages;

/// <summary>The single values of fields, to and from text.</summary>
internal static class ScalarValues
{
    /// <summary>True also for the standard messages that protobuf JSON writes as one string.</summary>
    public static bool IsScalar(FieldDescriptor field) =>
        field.FieldType != FieldType.Message
        || field.MessageType.FullName
            is "google.protobuf.Timestamp"
                or "google.protobuf.Duration"
                or "google.protobuf.FieldMask";

    /// <summary>The value that the text spells, or null when it spells none of the field's type.</summary>
    public static object? Parse(FieldDescriptor field, string text) =>
        field.FieldType switch
        {
            FieldType.String => text,
            FieldType.Double => Number<double>(text),
            FieldType.Float => Number<float>(text),
            FieldType.Int32 or FieldType.SInt32 or FieldType.SFixed32 => Number<int>(text),
            FieldType.Int64 or FieldType.SInt64 or FieldType.SFixed64 => Number<long>(text),
            FieldType.UInt32 or FieldType.Fixed32 => Number<uint>(text),
            FieldType.UInt64 or FieldType.Fixed64 => Number<ulong>(text),
            FieldType.Bool => Truth(text),
            FieldType.Enum => Choice(field.EnumType, text),
            FieldType.Bytes => Base64.IsValid(text) ? ByteString.FromBase64(text) : null,
            _ => StandardMessage(field.MessageType, text),
        };

    public static string Expectation(FieldDescriptor field) =>
        field.FieldType switch
        {
            FieldType.String => "text",
            FieldType.Double or FieldType.Float => "a number such as 12.5",
            FieldType.Bool => "true or false",
            FieldType.Enum => $"one of {Wording.List(EnumNames.Choices(field.EnumType), most: 30)}",
            FieldType.Bytes => "base64 text",
            FieldType.Message => $"a {field.MessageType.Name} as protobuf JSON writes it",
            _ => "a whole number within range",
        };

    public static ScalarNode ToNode(FieldDescriptor field, object value) =>
        value switch
        {
            string text => new(text, ScalarKind.Text),
            bool truth => new(truth ? "true" : "false", ScalarKind.Bare),
            ByteString bytes => new(bytes.ToBase64(), ScalarKind.Text),
            IMessage standard => new(JsonFormatter.Default.Format(standard).Trim('"'), ScalarKind.Text),
            Enum choice => ChoiceNode(field.EnumType, Convert.ToInt32(choice, CultureInfo.InvariantCulture)),
            _ => new(
                Convert.ToString(value, CultureInfo.InvariantCulture)!,
                double.IsFinite(Convert.ToDouble(value, CultureInfo.InvariantCulture))
                    ? ScalarKind.Bare
                    : ScalarKind.Text
            ),
        };

    private static ScalarNode ChoiceNode(EnumDescriptor type, int number) =>
        type.FindValueByNumber(number) is { } value
            ? new(EnumNames.ShortName(value), ScalarKind.Text)
            : new(number.ToString(CultureInfo.InvariantCulture), ScalarKind.Bare);

    private static T? Number<T>(string text)
        where T : struct, INumber<T>
    {
        var digits = text.Replace("_", "", StringComparison.Ordinal);
        return T.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;
    }

    private static bool? Truth(string text) =>
        text.ToLowerInvariant() switch
        {
            "true" or "yes" or "on" => true,
            "false" or "no" or "off" => false,
            _ => null,
        };

    private static object? Choice(EnumDescriptor type, string text)
    {
        var value = EnumNames.Find(type, text)
            ?? (Number<int>(text) is { } number ? type.FindValueByNumber(number) : null);
        return value is null ? null : Enum.ToObject(type.ClrType, value.Number);
    }

    private static IMessage? StandardMessage(MessageDescriptor type, string text)
    {
        try
        {
            return JsonParser.Default.Parse(JsonWriter.Quote(text), type);
        }
        catch (InvalidProtocolBufferException)
        {
            return null;
        }
    }
}
