using EventSourcedLines.Formats.Tables.Times;

namespace EventSourcedLines.Formats.Tables.Headers;

/// <summary>A header cell, and what its words say.</summary>
internal sealed class Header
{
    private const int LongestHeader = 120;

    public Header(string text)
    {
        Text = text;
        Words = text.Length <= LongestHeader ? Headers.Words.Of(WithoutPlural(text)) : [];
        Key = string.Concat(Words);
        foreach (var word in Words)
        {
            if (word == Words[0] && word == "min" && Words.Count > 1)
                Meanings |= Meanings.OtherTime;
            else if (TimeUnit.Find(word) is { } unit)
            {
                // "mm:ss" and "h:mm:ss" name several units, and the first one leads.
                Unit ??= unit;
                Meanings |= Meanings.Unit;
            }
            else if (word == "unit" && (Unit is not null || Words.Contains("per")))
                Meanings |= Meanings.Filler;
            else if (word == "precede" && Words.Contains("that"))
                Meanings |= Meanings.Predecessor;
            else if (!char.IsDigit(word[0]))
                Meanings |= Vocabulary.Of(word);
        }
    }

    public string Text { get; }

    public List<string> Words { get; }

    public string Key { get; }

    public string KeyWithoutNumbers => string.Concat(Key.Where(char.IsLetter));

    public Meanings Meanings { get; }

    public TimeUnit? Unit { get; }

    public bool HasNumber => Words.Exists(word => char.IsDigit(word[0]));

    /// <summary>Whether any word has one of these meanings.</summary>
    public bool Says(Meanings any) => (Meanings & any) != 0;

    /// <summary>Whether the words mean nothing but these.</summary>
    public bool SaysOnly(Meanings allowed) => (Meanings & ~(allowed | Meanings.Filler)) == 0;

    // The "(s)" of "Task(s)" or "Minute(s)" is no unit, while that of "Time(s)" is.
    private static string WithoutPlural(string text)
    {
        var at = text.IndexOf("(s)", StringComparison.OrdinalIgnoreCase);
        return
            at > 0
            && char.IsLetter(text[at - 1])
            && Headers.Words.Of(text[..at]) is [.., var noun]
            && (
                TimeUnit.Find(noun) is not null
                || Vocabulary.Of(noun)
                    is Meanings.Task
                        or Meanings.Id
                        or Meanings.Station
                        or Meanings.Predecessor
                        or Meanings.Successor
            )
            ? text.Remove(at, 3)
            : text;
    }
}
