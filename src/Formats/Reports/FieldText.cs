using System.Collections;
using EventSourcedLines.Engine;
using EventSourcedLines.Engine.Fields;
using EventSourcedLines.Formats.Charts;
using Google.Protobuf;

namespace EventSourcedLines.Formats.Reports;

/// <summary>Any field's value in a few words, for a table's cell.</summary>
internal static class FieldText
{
    private const int MostItems = 12;

    public static string Of(object? value) =>
        value switch
        {
            double number => Amounts.Number(number),
            bool truth => truth ? "yes" : "no",
            Enum choice => Wording.Name(choice),
            IMessage message => Join(
                from field in message.Descriptor.Fields.InDeclarationOrder()
                where MessageFields.IsSet(message, field)
                let inner = field.Accessor.GetValue(message)
                select $"{field.Name.Replace('_', ' ')} {(inner is IMessage or IList ? $"({Of(inner)})" : Of(inner))}"
            ),
            IDictionary map => Join(map.Keys.Cast<object>().Select(key => $"{key}: {Of(map[key])}")),
            IList list => Join(list.Cast<object>().Select(Of)),
            _ => $"{value}",
        };

    private static string Join(IEnumerable<string> items)
    {
        var first = items.Take(MostItems + 1).ToList();
        return string.Join(", ", first.Count > MostItems ? [.. first[..MostItems], "…"] : first);
    }
}
