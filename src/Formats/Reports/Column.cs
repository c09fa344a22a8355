using EventSourcedLines.Formats.Charts;

namespace EventSourcedLines.Formats.Reports;

/// <summary>One column of a <see cref="DataTable{TRow}"/>.</summary>
public sealed record Column<TRow>(string Heading, Func<TRow, string?> Text, bool IsNumber = false)
{
    /// <summary>A column of numbers, with the unit in its heading.</summary>
    public Column(string heading, string unit, Func<TRow, double?> value)
        : this(
            Amounts.Heading(heading, unit),
            row => value(row) is { } number ? Amounts.Number(number, unit) : null,
            IsNumber: true
        ) { }
}
