using System.Globalization;

namespace EventSourcedLines.Formats.Charts.Canvas;

/// <summary>A range of values with round marks.</summary>
internal sealed record Axis(string Title, double Least, double Most)
{
    /// <summary>The values are counts, so no mark lies between two of them.</summary>
    public bool IsWhole { get; init; }

    public static Axis FromZero(string title, double most) => new(title, 0, most > 0 ? most : 1);

    /// <summary>Holds the values with some room at both ends, even if they are all the same.</summary>
    public static Axis Around(string title, IEnumerable<double> values)
    {
        var all = values.DefaultIfEmpty().ToList();
        var (least, most) = (all.Min(), all.Max());
        var isWhole = all.TrueForAll(double.IsInteger);
        var size = Math.Max(Math.Abs(least), Math.Abs(most));
        var room = most - least > 1e-9 * size ? (most - least) * 0.08 : Math.Max(size * 0.05, isWhole ? 1 : 0);
        return new(title, least - room, most + room) { IsWhole = isWhole };
    }

    /// <summary>0 at the least value and 1 at the most.</summary>
    public double Share(double value) => (value - Least) / (Most - Least);

    public List<(double Value, string Label)> Marks(int most)
    {
        var rough = Math.Max((Most - Least) / Math.Max(2, most), IsWhole ? 1 : 0);
        var power = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        var step =
            power
            * (rough / power) switch
            {
                <= 1 => 1,
                <= 2 => 2,
                <= 5 => 5,
                _ => 10,
            };
        var first = Math.Ceiling(Least / step - 1e-9);
        return
        [
            .. Enumerable
                .Range(0, most + 3)
                .Select(index => (first + index) * step + 0.0)
                .TakeWhile(value => value <= Most + step * 1e-9)
                .Select(value => (value, value.ToString("#,0.##########", CultureInfo.InvariantCulture))),
        ];
    }
}
