using System.Collections;
using System.Globalization;
using EventSourcedLines.Engine;
using EventSourcedLines.Engine.Fields;
using EventSourcedLines.Formats.Charts;
using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace EventSourcedLines.Formats.Reports;

/// <summary>One field of a design outside its tasks. They are found in the schema, so a new field needs no code here.</summary>
/// <param name="Entry">The id of the list's entry that it belongs to, such as a tool's. Empty outside lists.</param>
/// <param name="Value">As a setting spells it. Empty when the field is unset.</param>
public sealed record DesignParameter(
    string Section,
    string Entry,
    string Label,
    string Path,
    FieldDescriptor Field,
    string Value
)
{
    public const string General = "General";
    private const int MostEntries = 200;

    private static readonly int[] Bulky =
    [
        Design.TasksFieldNumber,
        Design.TimeSetFieldNumber,
        Design.MeasuredTimesFieldNumber,
        Design.ShapesFieldNumber,
    ];

    public string Unit => Amounts.UnitOf(Path);

    /// <summary>The values of an enum. Empty for any other field.</summary>
    public IEnumerable<string> Choices =>
        Field is { FieldType: FieldType.Enum, IsRepeated: false } ? EnumNames.Choices(Field.EnumType) : [];

    public static IEnumerable<DesignParameter> AllOf(Design design) =>
        Design
            .Descriptor.Fields.InDeclarationOrder()
            .Where(field => !Bulky.Contains(field.FieldNumber))
            .SelectMany(field =>
                field.RealContainingOneof?.Name != "line_model" ? Of(design, field, new Place(General, "", "", ""))
                : field.Accessor.GetValue(design) is IMessage model
                    ? Within(model, new Place(Amounts.Label(field.Name), "", "", field.Name))
                : []
            );

    private static IEnumerable<DesignParameter> Within(IMessage message, Place place) =>
        message
            .Descriptor.Fields.InDeclarationOrder()
            .Where(field => field.Name != "id" && !field.IsMap)
            .SelectMany(field => Of(message, field, place));

    private static IEnumerable<DesignParameter> Of(IMessage owner, FieldDescriptor field, Place place)
    {
        var (value, path) = (field.Accessor.GetValue(owner), FieldPath.Join(place.Path, new(field.Name)));
        var label = $"{place.Label} {field.Name}".TrimStart();
        if (field is { FieldType: FieldType.Message, IsRepeated: false })
            return Within(
                value as IMessage ?? MessageFields.Empty(field.MessageType),
                place with
                {
                    Label = label,
                    Path = path,
                }
            );
        if (field.FieldType == FieldType.Message && MessageFields.IdField(field) is { } idField)
            return ((IList)value)
                .Cast<IMessage>()
                .Take(MostEntries)
                .SelectMany(entry =>
                {
                    var id = (string)idField.Accessor.GetValue(entry);
                    return Within(
                        entry,
                        new Place(Amounts.Label(field.Name), id, "", FieldPath.Join(place.Path, new(field.Name, id)))
                    );
                });
        var text = MessageFields.IsSet(owner, field) ? Spelling(field, value) : "";
        return [new(place.Section, place.Entry, Amounts.Label(label), path, field, text)];
    }

    private static string Spelling(FieldDescriptor field, object value) =>
        value switch
        {
            IList list when field.FieldType == FieldType.Message => $"[{string.Join(", ", list.Cast<object>())}]",
            IList list => string.Join(", ", list.Cast<object>().Select(item => Spelling(field, item))),
            Enum choice => Wording.Name(choice),
            bool truth => truth ? "true" : "false",
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };

    private sealed record Place(string Section, string Entry, string Label, string Path);
}
