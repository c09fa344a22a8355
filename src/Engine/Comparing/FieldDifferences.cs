using System.Collections;
using EventSourcedLines.Engine.Fields;
using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace EventSourcedLines.Engine.Comparing;

/// <summary>Finds the smallest fields in which two messages of one type differ.</summary>
internal static class FieldDifferences
{
    /// <param name="except">A field of the outermost message that the caller compares itself.</param>
    public static IEnumerable<FieldChange> Between(IMessage old, IMessage @new, string path = "", string? except = null)
    {
        foreach (var field in old.Descriptor.Fields.InFieldNumberOrder())
        {
            if (field.Name == except)
                continue;
            var (oldValue, newValue) = (field.Accessor.GetValue(old), field.Accessor.GetValue(@new));
            var samePresence = !field.HasPresence || field.Accessor.HasValue(old) == field.Accessor.HasValue(@new);
            if (samePresence && AreSurelySame(oldValue, newValue))
                continue;

            if (EntriesByKey(field, oldValue, newValue) is not var (oldEntries, newEntries))
            {
                foreach (var change in Within(null, oldValue, newValue))
                    yield return change;
                continue;
            }

            foreach (var key in oldEntries.Keys.Union(newEntries.Keys))
            {
                var (oldEntry, newEntry) = (oldEntries.GetValueOrDefault(key), newEntries.GetValueOrDefault(key));
                if (!AreSurelySame(oldEntry, newEntry))
                    foreach (var change in Within(key, oldEntry, newEntry))
                        yield return change;
            }

            IEnumerable<FieldChange> Within(string? key, object? before, object? after)
            {
                var inner = FieldPath.Join(path, new PathStep(field.Name, key));
                if (before is IMessage oldInner && after is IMessage newInner)
                    return Between(oldInner, newInner, inner);
                var (from, to) = (new FieldSlot(old, field, key).Read(), new FieldSlot(@new, field, key).Read());
                return Equals(from, to)
                    ? []
                    :
                    [
                        new FieldChange
                        {
                            Path = inner,
                            OldValue = from,
                            NewValue = to,
                        },
                    ];
            }
        }
    }

    /// <summary>
    /// A message's own Equals takes an unset optional field for a zero, though "no limit" and "0" differ. Its bytes
    /// tell them apart. They also differ by the order of a map, which only costs a closer look.
    /// </summary>
    public static bool AreSurelySame(object? one, object? other) =>
        (one, other) switch
        {
            (IMessage first, IMessage second) => first.ToByteArray().AsSpan().SequenceEqual(second.ToByteArray()),
            (IReadOnlyList<IMessage> first, IReadOnlyList<IMessage> second) => first.Count == second.Count
                && first.Zip(second, AreSurelySame).All(isSame => isSame),
            (IDictionary first, IDictionary second) => first.Count == second.Count
                && first.Keys.Cast<object>().All(key => second.Contains(key) && AreSurelySame(first[key], second[key])),
            _ => Equals(one, other),
        };

    private static (OrderedDictionary<string, object> Old, OrderedDictionary<string, object> New)? EntriesByKey(
        FieldDescriptor field,
        object old,
        object @new
    )
    {
        if (field.IsMap)
            return (Entries((IDictionary)old), Entries((IDictionary)@new));
        if (MessageFields.IdField(field) is not { } id)
            return null;

        var (before, after) = (Entries((IList)old, id), Entries((IList)@new, id));
        var idsAreUnique = before.Count == ((IList)old).Count && after.Count == ((IList)@new).Count;
        // A replay appends new entries, so a list with one in the middle is recorded whole.
        var newOnesAreLast = !after.Keys.SkipWhile(before.ContainsKey).Any(before.ContainsKey);
        return idsAreUnique && newOnesAreLast ? (before, after) : null;
    }

    private static OrderedDictionary<string, object> Entries(IDictionary map) =>
        new(map.Keys.Cast<string>().Order(StringComparer.Ordinal).Select(key => KeyValuePair.Create(key, map[key]!)));

    private static OrderedDictionary<string, object> Entries(IList list, FieldDescriptor id)
    {
        var entries = new OrderedDictionary<string, object>();
        foreach (IMessage entry in list)
            entries.TryAdd((string)id.Accessor.GetValue(entry), entry);
        return entries;
    }
}
