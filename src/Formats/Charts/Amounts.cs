using System.Globalization;
using EventSourcedLines.Engine;
using EventSourcedLines.Engine.Solving;
using Google.Protobuf.WellKnownTypes;

namespace EventSourcedLines.Formats.Charts;

/// <summary>How figures read in charts, reports and pages.</summary>
public static class Amounts
{
    public static string Number(double value) =>
        Math.Abs(value) is >= 1 and < 1e15
            ? value.ToString("#,0.###", CultureInfo.InvariantCulture)
            : Significant(value, 4);

    public static string Number(double value, string unit) =>
        unit == Wording.YesOrNo ? Wording.Amount(value, unit)
        : unit != "%" ? Number(value)
        : Math.Abs(value) >= 10 ? value.ToString("#,0.#", CultureInfo.InvariantCulture)
        : Significant(value, 3);

    public static string Of(double value, string unit) => $"{Number(value, unit)} {Unit(unit)}".TrimEnd();

    public static string Seconds(double seconds) => Of(seconds, "s");

    /// <summary>A probability as a percentage.</summary>
    public static string Chance(double chance) => chance is > 0 and < 1e-6 ? "< 0.0001 %" : Of(100 * chance, "%");

    public static string Unit(string unit) =>
        unit switch
        {
            "m2" => "m²",
            "money" => "money units",
            Wording.YesOrNo => "",
            _ => unit,
        };

    public static string UnitOf(Objective objective) => objective == Objective.Cost ? "money" : objective.Unit();

    /// <summary>The unit of a design's field or of an objective, which the schema's naming rules settle.</summary>
    public static string UnitOf(string path) =>
        path.Split('.') switch
        {
            [.., "weights", _] => "",
            [.., "price" or "cost" or "hourly_rate"] => "money",
            [.., "area"] => "m2",
            [.., "weight" or "weight_limit"] => "kg",
            [.., "operating_hours"] => "h",
            [.., "min_share"] => "%",
            [.., "risk", "limit"] or ["risk_limit"] => "chance, 0 to 1",
            [.., "time" or "reserve" or "makespan" or "sd" or "range"] => "s",
            [.., var name] when name.EndsWith("_price", StringComparison.Ordinal) => "money",
            [.., var name] when name.EndsWith("_time", StringComparison.Ordinal) => "s",
            _ => path.Contains("times[", StringComparison.Ordinal) ? "s" : "",
        };

    /// <summary>"cycle_time" and "cycle-time" both read "Cycle time".</summary>
    public static string Label(string name) =>
        name.Length <= 1 ? name : $"{char.ToUpperInvariant(name[0])}{name[1..].Replace('_', ' ').Replace('-', ' ')}";

    public static string Label(System.Enum value) => Label(Wording.Name(value));

    /// <summary>A label with its unit, for an axis or a column.</summary>
    public static string Heading(string label, string unit) =>
        Unit(unit).Length == 0 ? label : $"{label} ({Unit(unit)})";

    public static string Heading(Objective objective) => Heading(Label(objective), UnitOf(objective));

    /// <summary>A path that reaches into the design stays as it is typed.</summary>
    public static string Heading(string path) => Heading(path.Contains('.') ? path : Label(path), UnitOf(path));

    public static string Instant(Timestamp? time) =>
        time?.ToDateTime().ToString("yyyy-MM-dd HH:mm:ss 'UTC'", CultureInfo.InvariantCulture) ?? "";

    // Adding zero turns a negative zero into zero.
    private static string Significant(double value, int digits) =>
        Wording.Number(
            double.Parse(value.ToString($"G{digits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture) + 0.0
        );
}
