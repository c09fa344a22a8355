using System.Globalization;
using System.Text;

namespace EventSourcedLines.Formats.Tables.Headers;

/// <summary>Splits text into lower-case words without accents, so that "İşlem Süresi" and "islem_suresi" are equal.</summary>
internal static class Words
{
    // Unicode normalisation needs ICU, which the product runs without.
    private const string Accented = "àáâãäåçèéêëìíîïıİñòóôõöùúûüğş";
    private const string Plain = "aaaaaaceeeeiiiiiinooooouuuugs";

    public static List<string> Of(string text)
    {
        var words = new List<string>();
        var word = new StringBuilder();
        var previous = ' ';
        foreach (var sign in text + ' ')
        {
            if (IsAccent(sign))
                continue;
            var inWord = char.IsLetterOrDigit(sign) && sign is not ('º' or 'ª');
            var startsWord =
                (char.IsUpper(sign) && char.IsLower(previous)) || char.IsDigit(sign) != char.IsDigit(previous);
            if (word.Length > 0 && (!inWord || startsWord))
            {
                words.Add(word.ToString());
                word.Clear();
            }
            if (inWord)
                word.Append(Fold(sign));
            else if (sign is '#' or '№')
                words.Add("no");
            previous = sign;
        }
        return words;
    }

    /// <summary>The words run together: what all spellings of a header or a sheet's name have in common.</summary>
    public static string Key(string text) => string.Concat(Of(text));

    /// <summary>Text in lower case and without accents, whether they are part of a letter or follow it.</summary>
    public static string Fold(string text) =>
        Ascii.IsValid(text) ? text.ToLowerInvariant() : string.Concat(text.Where(sign => !IsAccent(sign)).Select(Fold));

    private static bool IsAccent(char sign) => char.GetUnicodeCategory(sign) == UnicodeCategory.NonSpacingMark;

    private static char Fold(char letter)
    {
        var lower = char.ToLowerInvariant(letter);
        return Accented.IndexOf(lower, StringComparison.Ordinal) is >= 0 and var at ? Plain[at] : lower;
    }
}
