namespace EventSourcedLines.Engine.BodyShop;

/// <summary>Reads a body shop's settings with their defaults.</summary>
internal static class BodyShopSettings
{
    /// <summary>The most robots on one platform.</summary>
    public static int MostRobots(this BodyShopParameters shop) => shop.HasRobotsPerStation ? shop.RobotsPerStation : 1;

    public static bool ForbidsDoubling(this BodyShopParameters shop) => shop.HasAllowDoubling && !shop.AllowDoubling;
}
