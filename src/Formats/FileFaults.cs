using EventSourcedLines.Engine.Validation;

namespace EventSourcedLines.Formats;

/// <summary>Gathers the faults of one reading, so that all are reported at once.</summary>
internal sealed class FileFaults
{
    private const int LongestQuote = 60;

    private readonly List<Fault> _faults = [];

    public bool Any => _faults.Count > 0;

    /// <summary>Joins the parts of a place, from the file's name inwards.</summary>
    public static string Place(params IEnumerable<string> parts) =>
        string.Join(", ", parts.Where(part => part.Length > 0));

    public static string Line(string fileName, long line) => Place(fileName, $"line {line}");

    /// <summary>A value from a file, made short and safe to print.</summary>
    public static string Quote(string value)
    {
        var shown = value.EnumerateRunes().Take(LongestQuote + 1).ToList();
        var text = string.Concat(
            shown.Take(LongestQuote).Select(rune => System.Text.Rune.IsControl(rune) ? " " : rune.ToString())
        );
        return shown.Count > LongestQuote ? $"\"{text}...\"" : $"\"{text}\"";
    }

    /// <summary>Records a fault, and ends the reading once there are more than anyone would read.</summary>
    public void Add(string place, string description)
    {
        _faults.Add(new Fault(place, description));
        if (_faults.Count >= BadInputException.MostFaults)
            ThrowIfAny();
    }

    /// <summary>Adds a validator's faults, except where the reader has already said what is wrong.</summary>
    public void AddPlaced(IEnumerable<Fault> found, Func<string, string> placeOf)
    {
        var reported = _faults.Select(fault => fault.Field).ToHashSet();
        foreach (var fault in found)
        {
            var place = placeOf(fault.Field);
            if (!reported.Contains(place))
                Add(place, fault.Description);
        }
    }

    public void ThrowIfAny() => BadInputException.ThrowIfAny(_faults);
}
