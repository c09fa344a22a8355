using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Formats.Messages;
using EventSourcedLines.Formats.Sheets;
using EventSourcedLines.Formats.Tables;
using EventSourcedLines.Formats.Text;
using EventSourcedLines.Formats.Worksheets;

namespace EventSourcedLines.Formats;

/// <summary>Reads a layout from a layout file or a station worksheet, telling which from the content.</summary>
public static class LayoutReader
{
    /// <summary>What to say of either file when it is given as a design.</summary>
    internal const string NoDesignAdvice =
        "It holds a layout, and lacks the precedence and the parameters of a design. "
        + "Use `lines design adopt NAME --layout FILE` to make it a design's layout, "
        + "or `lines design export` without --layout-only for the design.";

    /// <exception cref="BadInputException">With every fault found, each at its place in the file.</exception>
    public static Layout Read(InputFile file)
    {
        if (WorkbookSheets.Recognises(file))
            return ReadWorksheet(file, WorkbookSheets.Read(file));
        var text = TextFile.Decode(file);
        if (WorksheetTable.IsIn(text))
            return ReadWorksheet(
                file,
                [TextSheet.Read(text, separator: null, sheet => WorksheetTable.Find(sheet) is null ? 0 : 1)]
            );
        return DocumentSigns.StartsAsDocument(text) ? MessageFile.Read<Layout>(text) : throw NoLayout(file);
    }

    private static Layout ReadWorksheet(InputFile file, List<Sheet> sheets) =>
        sheets.Where(sheet => !sheet.IsHidden).Select(WorksheetTable.Find).OfType<WorksheetTable>().ToList() switch
        {
            [] => throw NoLayout(file),
            [{ IsExported: false, HasPrecedence: true } tasks] => throw new BadInputException(
                tasks.Sheet.Place,
                "This is a task table and no station worksheet. `lines design import` adopts its station column as the as-built layout."
            ),
            [var only] => new WorksheetReader(only).Read(),
            var several => throw new BadInputException(
                file.Name,
                $"Several sheets hold a layout: {SheetChoice.Names(several.Select(table => table.Sheet))}. Hide or delete all but one."
            ),
        };

    private static BadInputException NoLayout(InputFile file) =>
        new(
            file.Name,
            "This is no layout file, and no station worksheet with the columns Station and Task. `lines design export --layout-only` writes both."
        );
}
