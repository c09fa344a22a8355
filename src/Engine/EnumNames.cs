using Google.Protobuf.Reflection;

namespace EventSourcedLines.Engine;

/// <summary>Enum values as people write them: CAPACITY_RULE_PER_ROBOT is "per-robot".</summary>
public static class EnumNames
{
    /// <summary>The value with this short or full name, in any letter case and with any word separator.</summary>
    public static EnumValueDescriptor? Find(EnumDescriptor type, string text)
    {
        var wanted = Letters(text);
        return type.Values.FirstOrDefault(value => Letters(ShortName(value)) == wanted)
            ?? type.Values.FirstOrDefault(value => Letters(value.Name) == wanted);
    }

    /// <summary>The value's name without its enum's, in lower case with hyphens.</summary>
    public static string ShortName(EnumValueDescriptor value)
    {
        var prefix = Letters(value.EnumDescriptor.Name);
        var words = value.Name.ToLowerInvariant().Split('_');
        var prefixWords = Enumerable
            .Range(1, words.Length - 1)
            .FirstOrDefault(count => string.Concat(words[..count]) == prefix);
        return string.Join('-', words[prefixWords..]);
    }

    /// <summary>
    /// The short names that a person may choose from. The zero value only says that nothing is chosen.
    /// </summary>
    public static IEnumerable<string> Choices(EnumDescriptor type) =>
        type.Values.Select(ShortName).Where(name => name != "unspecified");

    private static string Letters(string text) => string.Concat(text.Where(char.IsLetterOrDigit)).ToLowerInvariant();
}
