namespace EventSourcedLines.Formats.Sheets;

/// <summary>Keeps the filled rows of a file's sheets, within the limits on rows, columns and cells.</summary>
internal sealed class RowCollector(string fileName, int mostRows = FileLimits.MostRows)
{
    private List<Row> _rows = [];
    private int _rowCount;
    private long _cellCount;

    public void Add(int number, int width, Func<int, Cell> cellAt)
    {
        if (width > FileLimits.MostColumns)
            throw FileLimits.Exceeded(fileName, FileLimits.MostColumns, "columns");
        var filled = width;
        while (filled > 0 && cellAt(filled - 1).IsEmpty)
            filled--;
        if (filled == 0)
            return;
        if (++_rowCount > mostRows)
            throw FileLimits.Exceeded(fileName, mostRows, "rows");
        if ((_cellCount += filled) > FileLimits.MostCells)
            throw FileLimits.Exceeded(fileName, FileLimits.MostCells, "cells");

        var cells = new Cell[filled];
        for (var column = 0; column < filled; column++)
            cells[column] = cellAt(column);
        _rows.Add(new Row(number, cells, width));
    }

    /// <summary>Ends a sheet. The limits go on counting.</summary>
    public Sheet Finish(string sheetName)
    {
        var sheet = new Sheet(fileName, sheetName, _rows);
        _rows = [];
        return sheet;
    }
}
