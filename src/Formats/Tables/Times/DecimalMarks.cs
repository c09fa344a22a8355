namespace EventSourcedLines.Formats.Tables.Times;

/// <summary>Reads the numbers of one column, settling "1.234" by what the others show.</summary>
internal sealed class DecimalMarks
{
    private readonly char? _given;
    private readonly char? _shown;
    private readonly char? _usual;

    /// <param name="thousandsAreLikely">Else the separator tells the locale.</param>
    /// <param name="given">The mark that --decimal gave.</param>
    public DecimalMarks(IEnumerable<string> numbers, char? separator, bool thousandsAreLikely, char? given)
    {
        var marks = numbers.Select(LocalNumber.MarkShownBy).OfType<char>().Distinct().ToList();
        (_given, _shown) = (given, marks is [var only] ? only : null);
        _usual = separator switch
        {
            _ when marks.Count > 1 => null,
            ',' => '.',
            _ when thousandsAreLikely => null,
            ';' => ',',
            _ => '.',
        };
    }

    /// <summary>The number, or null. Where the marks are the cause, the fault becomes the end of a sentence that says so.</summary>
    public double? Read(string text, ref string fault)
    {
        var (withPoint, withComma) = (LocalNumber.Parse(text, '.'), LocalNumber.Parse(text, ','));
        if (withPoint == withComma)
            return withPoint;
        var mark = _given ?? LocalNumber.MarkShownBy(text) ?? _shown;
        if (mark is null && _usual is { } usual && text.Contains(usual))
            mark = usual;
        if (mark is null)
            fault = $"which could be {withPoint} or {withComma}. Settle it with --decimal point or --decimal comma.";
        else if (_given is not null)
            fault = $"which is not a number with the decimal mark \"{mark}\" that --decimal gave.";
        return mark switch
        {
            '.' => withPoint,
            ',' => withComma,
            _ => null,
        };
    }
}
