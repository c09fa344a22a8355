namespace EventSourcedLines.Engine.BodyShop.Compiled;

/// <summary>The equipment of one station.</summary>
/// <param name="Robots">For each tool, the robots in one cell that hold it.</param>
internal sealed record Outfit(bool Platform, bool Doubled, bool Track, int[] Robots)
{
    public int Cells => Doubled ? 2 : 1;

    public bool IsSinglePlatform => Platform && !Doubled;

    /// <summary>Text that is equal for equal equipment at the same place in a line.</summary>
    public string Key => $"{Cells}:{string.Join(',', Robots)}";

    public Outfit WithRobot(int tool)
    {
        int[] robots = [.. Robots];
        robots[tool]++;
        return this with { Robots = robots };
    }
}
