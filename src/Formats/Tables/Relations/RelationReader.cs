using EventSourcedLines.Formats.Sheets;
using EventSourcedLines.Formats.Tables.Tasks;

namespace EventSourcedLines.Formats.Tables.Relations;

/// <summary>Reads precedence from wherever it is kept: the task table, another sheet or a second file.</summary>
internal static class RelationReader
{
    public static RelationSet Read(TaskTable tasks, SheetChoice sheets, SheetChoice? secondFile, TableReading reading)
    {
        var relations = new RelationSet(tasks.Design, tasks.Scopes, reading);
        var columns = new RelationColumns(tasks, relations, reading);
        var hasColumns = columns.Read();
        var matrix = RelationMatrix.InTaskTable(tasks, relations.Lookup, reading);
        if (matrix is not null)
        {
            tasks.Table.Claim(matrix.Columns, "a precedence matrix from the columns headed by task ids");
            matrix.ReadInto(relations);
        }

        var pairs = hasColumns ? null : RelationList.InTaskTable(tasks.Table, relations.Lookup, reading);
        pairs?.ReadInto(relations);

        var source = secondFile is null ? sheets.Take("precedence", Beside) : secondFile.Take("precedence", Recognise);
        source?.ReadInto(relations);
        if (secondFile is not null && source is null)
            reading.Faults.Add(
                reading.Source.PrecedenceFile.Name,
                "--precedence-file holds no pairs of these tasks and no matrix of them. "
                    + "Name its columns with --column from=HEADER --column to=HEADER."
            );
        else if (!hasColumns && matrix is null && pairs is null && source is null)
        {
            columns.RefuseLookalikes();
            reading.Notes.Add(
                "No precedence was found, so the tasks may be done in any order. Give it with --column predecessors=HEADER or --precedence-file."
            );
        }
        return relations;

        IRelationSource? Recognise(Sheet sheet) =>
            (IRelationSource?)RelationMatrix.OnSheet(sheet, relations.Lookup, reading)
            ?? RelationList.Headed(sheet, reading)
            ?? RelationList.Bare(sheet, relations.Lookup, reading);

        // Another task table is another line or an older draft. So may be any sheet that --sheet left out.
        IRelationSource? Beside(Sheet sheet)
        {
            var leftOut = relations.Count > 0 && reading.Source.Sheets.Count > 0 && !sheets.IsNamed(sheet);
            return leftOut || Table.Find(sheet, reading, byLetter: false)?.HoldsTasks == true ? null : Recognise(sheet);
        }
    }
}
