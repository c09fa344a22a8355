using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Formats.Sheets;

namespace EventSourcedLines.Formats;

/// <summary>What a file may hold. Each limit is far above real use, and is checked before the work that it bounds.</summary>
internal static class FileLimits
{
    public const int MostBytes = 32 * 1024 * 1024;
    public const int MostUnpackedBytes = 128 * 1024 * 1024;
    public const int DeepestNesting = 32;

    /// <summary>Keys, values and lists in a YAML or JSON file.</summary>
    public const int MostValues = 5_000_000;

    /// <summary>The values and characters that YAML aliases may add to a file.</summary>
    public const int MostAliasGrowth = 2_000_000;

    /// <summary>Filled rows in all the sheets of a file.</summary>
    public const int MostRows = 1_000_000;
    public const int MostColumns = 16_384;

    /// <summary>Cells in all the sheets of a file, counted to each row's last filled one.</summary>
    public const int MostCells = 5_000_000;

    /// <summary>Rows times columns of a workbook's used ranges, which formatting alone can stretch.</summary>
    public const int MostUsedRange = 100_000_000;
    public const int MostSheets = 200;
    public const int MostRelations = 2_000_000;

    /// <summary>Rows of a sheet of parameters.</summary>
    public const int MostParameters = 10_000;

    /// <summary>A column that fills a field is read in every row, however few of them reach it.</summary>
    public static void EnsureCells(Sheet sheet, int rows, int fieldColumns)
    {
        if ((long)rows * fieldColumns > MostCells)
            throw Exceeded(sheet.Place, MostCells, "cells");
    }

    public static void EnsureSize(InputFile file)
    {
        if (file.Content.Length > MostBytes)
            throw new BadInputException(file.Name, $"The file is larger than the limit of {MostBytes >> 20} MiB.");
    }

    public static BadInputException Exceeded(string place, int limit, string things) =>
        new(place, $"The file holds more than the limit of {limit} {things}.");
}
