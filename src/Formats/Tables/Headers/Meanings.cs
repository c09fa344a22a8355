namespace EventSourcedLines.Formats.Tables.Headers;

/// <summary>What the words of a header speak of.</summary>
[Flags]
internal enum Meanings
{
    None = 0,
    Task = 1 << 0,
    Id = 1 << 1,
    Number = 1 << 2,
    Name = 1 << 3,
    Description = 1 << 4,
    Time = 1 << 5,
    Predecessor = 1 << 6,
    Successor = 1 << 7,
    Station = 1 << 8,
    Current = 1 << 9,
    Total = 1 << 10,
    Pace = 1 << 11,
    Statistic = 1 << 12,

    /// <summary>Makes a time something other than the task's own: set-up time, start time, deviation.</summary>
    OtherTime = 1 << 13,
    Unit = 1 << 14,

    /// <summary>Says nothing that tells one column from another.</summary>
    Filler = 1 << 15,
    Unknown = 1 << 16,
    Deviation = 1 << 17,
}
