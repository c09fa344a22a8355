using System.Globalization;
using EventSourcedLines.Engine.Validation;

namespace EventSourcedLines.Benchmarks.Shared;

/// <summary>A benchmark's options, each "--name value" or a bare "--name".</summary>
internal sealed class Arguments
{
    private readonly Dictionary<string, string> _values = [];

    public Arguments(string[] words, string usage)
    {
        var known = usage.Split([' ', '[', ']', '|']).Where(IsName).ToHashSet();
        for (var index = 0; index < words.Length; index++)
        {
            var name = words[index];
            if (!known.Contains(name))
                throw new BadInputException(name, "This benchmark has no such option.");
            _values[name] = index + 1 < words.Length && !IsName(words[index + 1]) ? words[++index] : "";
        }
    }

    public bool Has(string name) => _values.ContainsKey(name);

    public string? Text(string name) => _values.GetValueOrDefault(name);

    public string Required(string name) =>
        Text(name) is { Length: > 0 } value ? value : throw new BadInputException(name, "This option needs a value.");

    public T Number<T>(string name, T fallback)
        where T : IParsable<T> => Has(name) ? Parse<T>(name, Required(name)) : fallback;

    /// <summary>"7" or "1-50", both ends included. Without the option, everything.</summary>
    public (int First, int Last) Range(string name)
    {
        if (!Has(name))
            return (1, int.MaxValue);
        var ends = Required(name).Split('-', 2);
        return (Parse<int>(name, ends[0]), Parse<int>(name, ends[^1]));
    }

    private static bool IsName(string word) => word.StartsWith("--", StringComparison.Ordinal);

    private static T Parse<T>(string name, string text)
        where T : IParsable<T> =>
        T.TryParse(text, CultureInfo.InvariantCulture, out var value)
            ? value
            : throw new BadInputException(name, $"\"{text}\" is not a number of the kind that this option takes.");
}
