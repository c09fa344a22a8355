using System.Text.RegularExpressions;
using EventSourcedLines.Formats.Tables.Headers;
using EventSourcedLines.Formats.Tables.Times;

namespace EventSourcedLines.Formats.Tables.Fields;

/// <summary>What the columns of a group hold.</summary>
internal enum Measure
{
    /// <summary>The header is a bare name, such as "R1".</summary>
    Unstated,
    Time,
    Setup,
    Copies,
}

/// <summary>What the columns of a group differ by.</summary>
internal enum Dimension
{
    /// <summary>A robot, a robot type or a tool.</summary>
    Robot,

    /// <summary>A product variant or a vehicle.</summary>
    Variant,
}

/// <summary>A header such as "Time robot A [s]", taken apart.</summary>
/// <param name="Key">The robot's or the variant's name as spelled. Empty when the header has none.</param>
/// <param name="FullKey">The same with the word for its dimension, as in "robot A".</param>
/// <param name="Unit">What the header says of the unit, and nothing else.</param>
internal sealed partial record KeyedHeader(Measure Measure, Dimension? By, string Key, string FullKey, Header Unit)
{
    private static readonly HashSet<string> RobotWords =
    [
        .. "robot robots roboter robotertyp robo robotu cobot tool tools werkzeug outil herramienta ferramenta".Split(
            ' '
        ),
        .. "worker workers werker operator".Split(' '),
    ];

    private static readonly HashSet<string> VariantWords =
    [
        .. "variant variants variante varianten varyant model models modell modele modelo product produkt".Split(' '),
        .. "produit producto produto urun vehicle fahrzeug vehicule vehiculo veiculo arac".Split(' '),
    ];

    private static readonly HashSet<string> Padding =
    [
        .. "type types typ tipo tipi of for on by per with in de du del do da pour por para fur je pro mit".Split(' '),
        .. "processing piece stuck stuckzeit".Split(' '),
    ];

    /// <summary>The percent of "Variant A (60%)".</summary>
    public double? Share { get; private init; }

    public static KeyedHeader Of(Header header)
    {
        var (measure, by) = (Measure.Unstated, (Dimension?)null);
        var (key, fullKey, unit) = (new List<string>(), new List<string>(), new List<string>());
        var text = header.Words.Count > 0 ? Compound().Replace(header.Text, "$0 ") : "";
        var percent = Percent().Match(text);
        foreach (Match match in Token().Matches(Percent().Replace(text, " ")))
        {
            var (token, word) = (match.Value, Words.Key(match.Value));
            if (word.Length == 0 || Padding.Contains(word))
                continue;
            // "S" and "M" are sizes.
            if (
                TimeUnit.Find(word) is not null && !(token.Length == 1 && char.IsUpper(token[0]))
                || word is "days" or "100"
            )
                unit.Add(token);
            else if (MeasureOf(token, word) is not Measure.Unstated and var named)
                measure = named > measure ? named : measure;
            else if (Vocabulary.Of(word) != Meanings.Task)
            {
                fullKey.Add(token);
                by ??= DimensionOf(word.TrimEnd([.. "0123456789"]))
                    ?? (RobotNumber().IsMatch(token) ? Dimension.Robot : null);
                if (DimensionOf(word) is null)
                    key.Add(token);
            }
        }
        // "Robot 1" is a better name than "1".
        var name = key.Count > 0 && key.TrueForAll(token => token.All(char.IsDigit)) ? fullKey : key;
        return new KeyedHeader(
            measure,
            by ?? (header.Words.Contains("type") && key.Count > 0 ? Dimension.Robot : null),
            string.Join(' ', name),
            string.Join(' ', fullKey),
            new Header(unit.Count > 0 ? $"time [{string.Join(':', unit)}]" : "time")
        )
        {
            Share = percent.Success ? LocalNumber.Parse(percent.Groups[1].Value.Replace(',', '.'), '.') : null,
        };
    }

    private static Measure MeasureOf(string token, string word) =>
        Synonyms.Mean("setuptime", word) ? Measure.Setup
        : Synonyms.Mean("copies", word) ? Measure.Copies
        : token == "t"
        || (
            Vocabulary.Of(word) is var meaning
            && meaning.HasFlag(Meanings.Time)
            && new Header(token).SaysOnly(Meanings.Time | Meanings.Task)
        )
            ? Measure.Time
        : Measure.Unstated;

    private static Dimension? DimensionOf(string word) =>
        RobotWords.Contains(word) ? Dimension.Robot
        : VariantWords.Contains(word) ? Dimension.Variant
        : null;

    [GeneratedRegex(@"[^\s_:/,()\[\]]+")]
    private static partial Regex Token();

    // The start of "TimeRobotA". Other names may have capitals inside them.
    [GeneratedRegex(@"([Tt]ime|[Zz]eit|[Ss]etup|[Rr]obot(er)?|[Vv]ariante?|[Mm]odell?)(?=\p{Lu})")]
    private static partial Regex Compound();

    [GeneratedRegex("([0-9]+([.,][0-9]+)?) ?%")]
    private static partial Regex Percent();

    [GeneratedRegex(@"^[Rr][0-9]+\z")]
    private static partial Regex RobotNumber();
}
