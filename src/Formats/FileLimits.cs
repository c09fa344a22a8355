namespace EventSourcedLines.Formats;

/// <summary>What a file may hold. Each limit is far above real use, and is checked before the work that it bounds.</summary>
public static class FileLimits
{
    public const int MostBytes = 32 * 1024 * 1024;
    public const int MostUnpackedBytes = 256 * 1024 * 1024;
    public const int DeepestNesting = 32;

    /// <summary>Keys, values and lists in a YAML or JSON file.</summary>
    public const int MostValues = 5_000_000;

    /// <summary>The values and characters that YAML aliases may add to a file.</summary>
    public const int MostAliasGrowth = 2_000_000;

    public const int MostRows = 1_000_000;
    public const int MostColumns = 16_384;
    public const int MostCells = 5_000_000;
    public const int MostSheets = 200;
    public const int MostRelations = 2_000_000;
}
