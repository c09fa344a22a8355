namespace EventSourcedLines.Engine.Primitives;

internal static class Orders
{
    /// <summary>For each number from zero up, its place in an order of them all.</summary>
    public static int[] PlacesIn(int[] order)
    {
        var places = new int[order.Length];
        for (var place = 0; place < order.Length; place++)
            places[order[place]] = place;
        return places;
    }
}
