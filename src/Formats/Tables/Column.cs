using EventSourcedLines.Formats.Sheets;
using EventSourcedLines.Formats.Tables.Headers;

namespace EventSourcedLines.Formats.Tables;

internal sealed record Column(int Index, Header Header)
{
    public IEnumerable<Cell> CellsIn(IEnumerable<Row> rows) => rows.Select(row => row[Index]);

    public override string ToString() =>
        Header.Text.Length > 0 ? FileFaults.Quote(Header.Text) : $"column {Sheet.Letter(Index)}";
}
