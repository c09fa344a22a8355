namespace EventSourcedLines.Formats.Sheets;

internal enum CellKind : byte
{
    Text,
    Number,

    /// <summary>A workbook's time cell. Its number is in seconds.</summary>
    Duration,

    /// <summary>A time cell shown as h:mm, which is also what a spreadsheet makes of typed minutes and seconds.</summary>
    HoursAndMinutes,
    Date,

    /// <summary>A formula that was saved without its value, as scripts write them.</summary>
    Uncalculated,

    /// <summary>Text in the spelling of <see cref="ExactText"/>. Nothing is guessed about it, and it may be empty.</summary>
    Exact,
}

/// <summary>One cell: always its trimmed text, and its number where a workbook stored one.</summary>
internal readonly record struct Cell(string Text, CellKind Kind = CellKind.Text, double Number = 0)
{
    public const string UncalculatedAdvice = "Open the workbook in a spreadsheet program and save it again.";
    public const string UncalculatedFault = $"The cell holds a formula with no saved value. {UncalculatedAdvice}";

    public static Cell Empty => new("");

    public static Cell Uncalculated => new("=a formula with no saved value", CellKind.Uncalculated);

    public bool IsEmpty => Text.Length == 0 && Kind != CellKind.Exact;

    /// <summary>A stopwatch sheet marks a missed reading with a dash.</summary>
    public bool IsEmptyOrDash => Text is "" or "-" or "–" or "—";

    public static Cell OfText(string text)
    {
        var trimmed = text.Trim().Trim('\u200B', '\uFEFF', '\u200E', '\u200F').Trim();
        if (ExactText.Read(trimmed) is { } exact)
            return new Cell(exact, CellKind.Exact);
        // An apostrophe stops a spreadsheet from calculating what follows.
        if (trimmed is ['\'', ..] && ExactText.LooksLikeFormula(trimmed.AsSpan(1)))
            return new Cell(trimmed[1..]);
        // Exports write ="007" to stop a spreadsheet from making a number of it.
        return new Cell(trimmed is ['=', '"', .. var inner, '"'] && !inner.Contains('"') ? inner : trimmed);
    }
}
