using System.Text.RegularExpressions;
using EventSourcedLines.Engine.Validation;

namespace EventSourcedLines.Ledger.Designs;

/// <summary>Names of designs and releases. They leave out "/", ":" and "@", which routes and commands use.</summary>
public static partial class Names
{
    private const int Longest = 100;

    public static void Ensure(string name, string field)
    {
        if (name.Length > Longest || !Name().IsMatch(name))
            throw new BadInputException(
                field,
                $"\"{name}\" cannot be a name. Use 1 to {Longest} letters, digits, spaces, dots, dashes and underscores, "
                    + "starting with a letter or digit and not ending in a space."
            );
    }

    public static void EnsureRelease(string name)
    {
        Ensure(name, "release");
        if (NumberOrDate().IsMatch(name))
            throw new BadInputException(
                "release",
                $"\"{name}\" would read as a revision number or an instant. Add a letter, as in \"R{name}\"."
            );
    }

    /// <summary>A valid name that is as near to the text as can be, such as for a file's name.</summary>
    public static string From(string text)
    {
        var name = Foreign().Replace(text, "-").TrimStart(' ', '.', '-', '_');
        name = name[..Math.Min(name.Length, Longest)].TrimEnd();
        return Name().IsMatch(name) ? name : "design";
    }

    [GeneratedRegex(@"^[\p{L}\p{Nd}][\p{L}\p{M}\p{Nd} ._-]*(?<! )\z")]
    private static partial Regex Name();

    [GeneratedRegex(@"[^\p{L}\p{M}\p{Nd} ._-]+")]
    private static partial Regex Foreign();

    [GeneratedRegex(@"^([0-9]+|[0-9]{4}-[0-9]{2}-[0-9]{2})\z")]
    private static partial Regex NumberOrDate();
}
