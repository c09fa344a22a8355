using System.Globalization;
using System.Text;
using System.Xml.Linq;

namespace EventSourcedLines.Formats.Charts.Canvas;

/// <summary>An SVG being drawn, in pixels from the top left. The XML writer escapes every text.</summary>
internal sealed class Drawing
{
    /// <summary>The style sheet has this many colours, "c0" and onwards.</summary>
    public const int Colours = 8;

    // A server cannot measure text, so this allows for the widest of the usual fonts at 11 pixels.
    private const double LetterWidth = 6.6;

    private readonly XElement _svg = new("svg");

    public static string Colour(int index) => $"c{index % Colours}";

    public static double WidthOf(string text) => text.EnumerateRunes().Sum(WidthOf);

    /// <summary>The text, cut to the width with an ellipsis. Empty when too little of it would be left.</summary>
    public static string Fit(string text, double width)
    {
        if (WidthOf(text) <= width)
            return text;
        var used = LetterWidth * 1.5;
        var kept = text.EnumerateRunes().TakeWhile(letter => (used += WidthOf(letter)) <= width).ToList();
        return kept.Count < 3 ? "" : $"{string.Concat(kept).TrimEnd()}…";
    }

    /// <summary>The text broken at its spaces into lines of this width. What the last line cannot hold is cut off.</summary>
    public static List<string> Wrap(string text, double width, int mostLines)
    {
        var lines = new List<string>();
        foreach (var word in text.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            if (lines.Count > 0 && (lines.Count >= mostLines || WidthOf($"{lines[^1]} {word}") <= width))
                lines[^1] += $" {word}";
            else
                lines.Add(word);
        // A first word that fits, such as an id, is worth more than the stump of a longer text.
        string Cut(string line) =>
            Fit(line, width) is { Length: > 0 } cut ? cut : Fit(line.Split(' ')[0].TrimEnd(':'), width + 6);
        return [.. lines.Take(mostLines).Select(Cut)];
    }

    public static string Point(double x, double y) => $"{Pixels(x)},{Pixels(y)}";

    public void Box(double x, double y, double width, double height, string style, string? tip = null) =>
        Add("rect", style, tip, ("x", x), ("y", y), ("width", Math.Max(0, width)), ("height", Math.Max(0, height)));

    public void Line(double x1, double y1, double x2, double y2, string style) =>
        Add("line", style, null, ("x1", x1), ("y1", y1), ("x2", x2), ("y2", y2));

    public void Dot(double x, double y, double radius, string style, string? tip = null) =>
        Add("circle", style, tip, ("cx", x), ("cy", y), ("r", radius));

    public void Path(string steps, string style, string? tip = null) =>
        Add("path", style, tip).SetAttributeValue("d", steps);

    public void Polyline(IEnumerable<(double X, double Y)> points, string style, string? tip = null)
    {
        if (string.Join('L', points.Select(point => Point(point.X, point.Y))) is { Length: > 0 } steps)
            Path($"M{steps}", style, tip);
    }

    /// <summary>An arrowhead whose tip is at the second point.</summary>
    public void Arrowhead(double fromX, double fromY, double x, double y)
    {
        var angle = Math.Atan2(y - fromY, x - fromX);
        string Corner(double turn) => Point(x - 7 * Math.Cos(angle + turn), y - 7 * Math.Sin(angle + turn));
        Path($"M{Point(x, y)}L{Corner(0.4)}L{Corner(-0.4)}Z", "arrow");
    }

    /// <summary>Text whose middle is at the height y. It is centred on x unless its style is "start" or "end".</summary>
    public void Text(double x, double y, string text, string style = "")
    {
        if (text.Length > 0)
            Add("text", style, null, ("x", x), ("y", y + 4)).Add(Writable(text));
    }

    public Chart Finish(double width, double height, string title, string caption, IEnumerable<LegendEntry> legend)
    {
        _svg.Add(
            new XAttribute("class", "chart"),
            new XAttribute("role", "img"),
            new XAttribute("aria-label", Writable($"{title}. {caption}")),
            new XAttribute("viewBox", $"0 0 {Pixels(width)} {Pixels(height)}"),
            new XAttribute("width", Pixels(width)),
            new XAttribute("height", Pixels(height))
        );
        return new Chart(title, caption, _svg.ToString(SaveOptions.DisableFormatting), [.. legend]);
    }

    private static double WidthOf(Rune letter) =>
        letter.Value switch
        {
            ' ' or '.' or ',' or 'i' or 'l' or 'j' or 't' or 'f' or 'r' or '-' => LetterWidth * 0.62,
            'M' or 'W' or 'm' or 'w' or '%' or > 0x2E7F => LetterWidth * 1.65,
            >= 'A' and <= 'Z' or >= '0' and <= '9' => LetterWidth * 1.1,
            _ => LetterWidth,
        };

    private static string Pixels(double value) => value.ToString("0.#", CultureInfo.InvariantCulture);

    // XML has no way to spell most control characters.
    private static string Writable(string text) =>
        string.Concat(
            text.EnumerateRunes()
                .Select(letter => Rune.IsControl(letter) || letter.Value is 0xFFFE or 0xFFFF ? new Rune(' ') : letter)
        );

    private XElement Add(string name, string style, string? tip, params (string Name, double Value)[] measures)
    {
        var shape = new XElement(
            name,
            style.Length > 0 ? new XAttribute("class", style) : null,
            measures.Select(measure => new XAttribute(measure.Name, Pixels(measure.Value))),
            tip is null ? null : new XElement("title", Writable(tip))
        );
        _svg.Add(shape);
        return shape;
    }
}
