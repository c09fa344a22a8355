using Google.Protobuf;

namespace EventSourcedLines.Ledger.Store;

/// <summary>JSON text that goes into a jsonb column.</summary>
internal sealed record Jsonb(string Text);

/// <summary>One row of a projection. Live writes, rebuilds and audits all take their rows from the same code.</summary>
internal sealed record Row(string Table, IReadOnlyList<(string Column, object? Value)> Cells)
{
    /// <summary>Bytes that do not depend on the order in which a map was filled, so that rows can be compared.</summary>
    public static byte[] Bytes(IMessage message)
    {
        var bytes = new byte[message.CalculateSize()];
        using var output = new CodedOutputStream(bytes) { Deterministic = true };
        message.WriteTo(output);
        return bytes;
    }

    /// <param name="placeholder">Spells the placeholder for the value with this number, counted from 1.</param>
    public Sql Insert(string schema, Func<int, string> placeholder)
    {
        var values = Cells.Select(
            (cell, at) => cell.Value is Jsonb ? $"cast({placeholder(at + 1)} as jsonb)" : placeholder(at + 1)
        );
        return new Sql(
            $"insert into {schema}.{Table} as stored ({string.Join(", ", Cells.Select(cell => cell.Column))}) "
                + $"values ({string.Join(", ", values)})",
            [.. Cells.Select(cell => cell.Value is Jsonb json ? json.Text : cell.Value)]
        );
    }
}
