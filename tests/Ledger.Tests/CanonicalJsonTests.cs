using EventSourcedLines.Ledger.Audit;

namespace EventSourcedLines.Ledger.Tests;

public sealed class CanonicalJsonTests
{
    [Fact]
    public void Members_are_sorted_by_utf16_units_and_only_what_must_be_is_escaped() =>
        Assert.Equal(
            "{\"\":[1,null,true],\"b\":\"\\u001f\\n\\\"\\\\/€\",\"🔧\":{},\"\ufb33\":0}",
            CanonicalJson.Of(
                """{ "\ufb33": -0.0, "b": "\u001F\u000a\"\\\/\u20ac", "\ud83d\udd27": {}, "": [1.0, null, true] }"""
            )
        );

    [Fact]
    public async Task Numbers_are_spelled_as_ecmascript_spells_them()
    {
        var random = new Random(1);
        double[] numbers =
        [
            .. Enumerable
                .Range(-30, 60)
                .SelectMany(power =>
                    new[] { 1, -1.5, 1.2345678901234567 }.Select(digits => digits * Math.Pow(10, power))
                ),
            .. Enumerable
                .Range(0, 1000)
                .Select(_ => BitConverter.Int64BitsToDouble(random.NextInt64()))
                .Where(double.IsFinite),
            double.Epsilon,
            double.MaxValue,
        ];
        var json = $"[{string.Join(',', numbers.Select(number => $"{number:E17}"))}]";

        var node = await ChildProcess.RunAsync(["node", "--print", $"JSON.stringify({json})"]);

        Assert.Equal(node.Ok.Trim(), CanonicalJson.Of(json));
    }
}
