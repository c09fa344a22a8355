using EventSourcedLines.Engine;
using EventSourcedLines.Engine.Fields;
using EventSourcedLines.Formats.Sheets;
using EventSourcedLines.Formats.Tables.Fields;
using EventSourcedLines.Formats.Tables.Headers;

namespace EventSourcedLines.Formats.Tables.Parameters;

/// <summary>A sheet with a row for each tool, part, product or other entry of a design's list.</summary>
internal sealed class ListSheet(DesignList list, Table table, List<(Column Column, FieldRoute Route)> columns)
{
    private const int RowsSearched = 10;

    /// <summary>The list under the sheet's header, or null when the sheet has another name or holds something else.</summary>
    public static ListSheet? Find(DesignList list, Sheet sheet, TableReading reading)
    {
        if (!Synonyms.Mean(Words.Key(list.Field.Name), Words.Key(sheet.Name)))
            return null;
        if (
            Table.Find(sheet, reading, byLetter: false) is { HoldsTasks: true } tasks
            && tasks.Has(ColumnKind.Predecessors)
        )
            return null;
        var (table, columns) = Enumerable
            .Range(0, Math.Min(sheet.Rows.Count, RowsSearched))
            .Select(index => Table.Under(sheet, index, reading))
            .Select(table => (Table: table, Columns: ColumnsOf(list, table)))
            // A title may be the list's name, which is also a header for its ids.
            .Where(found => found.Columns.Count > 0)
            .DefaultIfEmpty()
            .MaxBy(found => found.Table?.Columns.Count > 1);
        return table is null ? null : new ListSheet(list, table, columns);
    }

    /// <param name="places">Gets the place of each entry and cell, by the path that a validator gives it.</param>
    public void ReadInto(Design design, Dictionary<string, string> places, TableReading reading)
    {
        var (sheet, entries) = (table.Sheet, list.OpenIn(design));
        var rows = table.Rows.Where(IsEntry).ToList();
        FileLimits.EnsureCells(sheet, rows.Count, columns.Count);
        var readers = columns.ConvertAll(pair => new FieldValues(
            pair.Route,
            pair.Column.Header,
            pair.Column.CellsIn(rows),
            sheet,
            reading
        ));
        places[list.Path] = sheet.Place;
        foreach (var row in rows)
        {
            var (entry, path) = (MessageFields.Empty(list.Field.MessageType), $"{list.Path}[{entries.Count}]");
            places[path] = sheet.PlaceOf(row);
            foreach (
                var (index, (column, route)) in columns.Index().Where(pair => pair.Item.Column.Index < row.Cells.Length)
            )
            {
                var place = places[$"{path}.{route.FaultPath}"] = table.PlaceOf(row, column);
                readers[index].Read(row[column.Index], entry, () => place);
            }
            entries.Add(entry);
        }

        var skipped = table
            .Columns.Except(columns.Select(pair => pair.Column))
            .Where(column => column.Header.Key != "no")
            .ToList();
        foreach (var column in skipped)
            if (FieldNames.Slip(list.Field.MessageType, column.Header.Text) is { } slip)
                reading.Faults.Add(table.PlaceOf(table.HeaderRow, column), $"The column {slip}");
        reading.Notes.Add(
            $"Read {list.Path} from {Wording.Count(rows.Count, "row")} of {sheet.Title}"
                + (skipped.Count > 0 ? $", skipping {Wording.List(skipped.Select(column => $"{column}"))}." : ".")
        );
    }

    private bool IsEntry(Row row) =>
        row[row.FirstColumn] is var first
        && (
            first.Kind == CellKind.Exact
            || !(first.Text.StartsWith('#') || new Header(first.Text).Meanings == Meanings.Total)
        );

    private static List<(Column Column, FieldRoute Route)> ColumnsOf(DesignList list, Table table)
    {
        var type = list.Field.MessageType;
        var columns = new List<(Column Column, FieldRoute Route)>();
        var taken = new HashSet<string>();
        foreach (var column in table.Columns)
        {
            var route = FieldRoute.Parse(type, column.Header.Text) ?? FieldNames.Find(type, column.Header.Text);
            if (route is not null && (route.IsList || taken.Add(route.Path)))
                columns.Add((column, route));
        }
        if (MessageFields.IdField(list.Field) is not { } id || columns.Exists(pair => pair.Route.Leaf == id))
            return columns;

        // The ids stand under "Tool", "Part no." or "Name", before the other columns.
        var open = table.Columns.Except(columns.Select(pair => pair.Column)).ToList();
        var ids = open.Find(column => NamesTheList(list, column.Header))
            ?? (columns.Count > 0 ? open.Find(column => column.Index < columns[0].Column.Index) : null)
            ?? columns.Find(pair => pair.Route.Path == "name").Column;
        return ids is null ? [] : [(ids, new FieldRoute((id, null))), .. columns];
    }

    private static bool NamesTheList(DesignList list, Header header) =>
        header.Key is "type" or "typ" or "tipo" or "code"
        || header.Words.Count > 0
            && new[] { header.Key, header.Key + "s", header.Words[0], header.Words[0] + "s" }.Any(word =>
                Synonyms.Mean(Words.Key(list.Field.Name), word)
            );
}
