using System.Text.RegularExpressions;

namespace EventSourcedLines.Formats.Sheets;

/// <summary>Ids to and from cells. They stay as spelled, except that a column of whole numbers loses the ".0" that exports add.</summary>
internal static partial class IdCells
{
    public static List<string> Read(IEnumerable<Cell> column) =>
        column.All(cell => cell.Kind != CellKind.Exact && (cell.IsEmpty || WholeNumber().IsMatch(cell.Text)))
            ? [.. column.Select(cell => MayLoseItsEnd(cell.Text) ? cell.Text.Split('.', ',')[0] : cell.Text)]
            : [.. column.Select(cell => cell.Text)];

    /// <summary>The text of a cell that reads back as this id.</summary>
    public static string Spell(string id) => MayLoseItsEnd(id) ? ExactText.Of(id) : ExactText.Spell(id);

    public static bool MayLoseItsEnd(string id) => id is [.., '.' or ',', '0'] or [.., '.' or ',', '0', '0'];

    // "1.000" is left alone: it may be a thousand.
    [GeneratedRegex(@"^[0-9]+([.,]00?)?\z")]
    private static partial Regex WholeNumber();
}
