using System.Globalization;
using System.Text;
using System.Text.Json;

namespace EventSourcedLines.Ledger.Audit;

/// <summary>The JSON Canonicalization Scheme of RFC 8785: one spelling for every JSON value.</summary>
internal static class CanonicalJson
{
    public static string Of(string json)
    {
        using var document = JsonDocument.Parse(json);
        var text = new StringBuilder(json.Length);
        Write(document.RootElement, text);
        return text.ToString();
    }

    /// <summary>An object whose members' values are canonical already.</summary>
    public static string OfMembers(IEnumerable<(string Name, string Json)> members)
    {
        var sorted = members.OrderBy(member => member.Name, StringComparer.Ordinal);
        return $"{{{string.Join(',', sorted.Select(member => $"{Quote(member.Name)}:{member.Json}"))}}}";
    }

    public static string Quote(string value) => WriteString(value, new StringBuilder(value.Length + 2)).ToString();

    /// <summary>A number as ECMAScript prints it.</summary>
    public static string Number(double value)
    {
        if (!double.IsFinite(value))
            throw new JsonException("A number is too large for a double.");
        if (value == 0)
            return "0";
        var shortest = Math.Abs(value).ToString("R", CultureInfo.InvariantCulture);
        var sign = value < 0 ? "-" : "";
        if (shortest.Split('E') is not [var mantissa, var power])
            return sign + shortest;

        // The digits are the same as .NET's; only the point at which an exponent is used differs.
        var digits = mantissa.Replace(".", "");
        var exponent = int.Parse(power, CultureInfo.InvariantCulture);
        return sign
            + exponent switch
            {
                >= 21 => $"{mantissa}e+{exponent}",
                < -6 => $"{mantissa}e{exponent}",
                < 0 => $"0.{new string('0', -exponent - 1)}{digits}",
                _ when digits.Length > exponent + 1 => digits.Insert(exponent + 1, "."),
                _ => digits.PadRight(exponent + 1, '0'),
            };
    }

    private static void Write(JsonElement value, StringBuilder text)
    {
        switch (value.ValueKind)
        {
            case JsonValueKind.Object:
                var members = value.EnumerateObject().Select(member => (member.Name, member.Value)).ToList();
                members.Sort((left, right) => string.CompareOrdinal(left.Name, right.Name));
                text.Append('{');
                foreach (var (at, member) in members.Index())
                    Write(member.Value, WriteString(member.Name, text.Append(at > 0 ? "," : "")).Append(':'));
                text.Append('}');
                break;
            case JsonValueKind.Array:
                text.Append('[');
                foreach (var (at, item) in value.EnumerateArray().Index())
                    Write(item, text.Append(at > 0 ? "," : ""));
                text.Append(']');
                break;
            case JsonValueKind.String:
                WriteString(value.GetString()!, text);
                break;
            case JsonValueKind.Number:
                text.Append(Number(value.GetDouble()));
                break;
            default:
                text.Append(value.GetRawText());
                break;
        }
    }

    private static StringBuilder WriteString(string value, StringBuilder text)
    {
        text.Append('"');
        foreach (var character in value)
        {
            _ = character switch
            {
                '"' or '\\' => text.Append('\\').Append(character),
                '\b' => text.Append("\\b"),
                '\t' => text.Append("\\t"),
                '\n' => text.Append("\\n"),
                '\f' => text.Append("\\f"),
                '\r' => text.Append("\\r"),
                < ' ' => text.Append(CultureInfo.InvariantCulture, $"\\u{(int)character:x4}"),
                _ => text.Append(character),
            };
        }
        return text.Append('"');
    }
}
