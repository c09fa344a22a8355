using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using EventSourcedLines.Engine;
using EventSourcedLines.Formats.Tables.Headers;
using EventSourcedLines.Formats.Tables.Times;
using Fastenshtein;
using Google.Protobuf.Reflection;

namespace EventSourcedLines.Formats.Tables.Fields;

/// <summary>Finds the field that a label means: "worker.hourly_rate", "Worker hourly rate" or "Totzeit [s]".</summary>
internal static partial class FieldNames
{
    private const int LongestLabel = 120;

    private static readonly ConcurrentDictionary<MessageDescriptor, List<(string Key, FieldRoute Route)>> Known = [];

    /// <param name="admits">Which of the message's own fields may be meant.</param>
    public static FieldRoute? Find(MessageDescriptor type, string label, Func<FieldDescriptor, bool>? admits = null)
    {
        var key = KeyOf(label);
        var routes = RoutesOf(type).FindAll(known => admits?.Invoke(known.Route.Root) != false);
        return routes.Find(known => known.Key == key).Route
            ?? routes.Find(known => Synonyms.Mean(known.Key, key)).Route;
    }

    /// <summary>The label's words run together, without a unit.</summary>
    public static string KeyOf(string label)
    {
        var words = label.Length <= LongestLabel ? Words.Of(Bracket().Replace(label, " ")) : [];
        if (words is [_, .., var last] && (TimeUnit.Find(last) is not null || last == "kg"))
            words.RemoveRange(words.Count - (words is [_, .., "in", _] ? 2 : 1), words is [_, .., "in", _] ? 2 : 1);
        return string.Concat(words);
    }

    /// <summary>Why a label that names no field is a slip and not the planner's own; null when it is their own.</summary>
    public static string? Slip(MessageDescriptor type, string label, Func<FieldDescriptor, bool>? admits = null)
    {
        var key = KeyOf(label);
        var (edits, nearest) = RoutesOf(type)
            .Where(known => admits?.Invoke(known.Route.Root) != false)
            .Select(known =>
                (
                    Edits: Math.Min(
                        Levenshtein.Distance(key, known.Key),
                        Levenshtein.Distance(key, Words.Key(known.Route.Path))
                    ),
                    known.Route.Path
                )
            )
            .DefaultIfEmpty((int.MaxValue, ""))
            .Min();
        var unknown = $"{FileFaults.Quote(label)} is not known.";
        return edits <= key.Length / 8 || (edits <= 3 && SchemaSpelling().IsMatch(label))
                ? $"{unknown} Did you mean {nearest}?"
            : SchemaSpelling().IsMatch(label) && label.Contains('.') ? unknown
            : null;
    }

    public static EnumValueDescriptor? Choice(EnumDescriptor type, string text) =>
        EnumNames.Find(type, text)
        ?? type.Values.FirstOrDefault(value => Synonyms.Mean(Words.Key(EnumNames.ShortName(value)), Words.Key(text)));

    private static List<(string Key, FieldRoute Route)> RoutesOf(MessageDescriptor type) =>
        Known.GetOrAdd(type, root => [.. Leaves([], root).Select(way => (KeyOf(way), RouteOf(way)))]);

    private static IEnumerable<FieldDescriptor[]> Leaves(FieldDescriptor[] way, MessageDescriptor type) =>
        type
            .Fields.InDeclarationOrder()
            .Where(field => !way.Contains(field) && !(field.IsRepeated && field.FieldType == FieldType.Message))
            .SelectMany(field =>
                field.FieldType == FieldType.Message
                    ? Leaves([.. way, field], field.MessageType)
                    :
                    [
                        [.. way, field],
                    ]
            );

    // A planner leaves out the line model's name.
    private static string KeyOf(FieldDescriptor[] way) =>
        string.Concat(way.Where(field => !LineModelFields.All.Contains(field)).Select(field => Words.Key(field.Name)));

    private static FieldRoute RouteOf(FieldDescriptor[] way) => new([.. way.Select(field => (field, (string?)null))]);

    [GeneratedRegex(@"[(\[][^()\[\]]*[)\]]")]
    private static partial Regex Bracket();

    [GeneratedRegex(@"^[a-z]+([_.][a-z]+)+\z")]
    private static partial Regex SchemaSpelling();
}
