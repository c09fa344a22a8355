using System.Globalization;
using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using EventSourcedLines.Ledger.Store;

namespace EventSourcedLines.Ledger.Audit;

/// <summary>A bundle's first line. It lists the streams with their last revisions, so that a cut can be placed.</summary>
internal sealed record BundleHeader(
    string Format,
    int Version,
    string Design,
    string ExportTime,
    string PublicKey,
    OrderedDictionary<string, int> Streams
)
{
    public const string FormatName = "lines-audit-bundle";
    public const int CurrentVersion = 1;
}

/// <summary>A bundle's last line: the signature of all the lines before it, each with one line feed.</summary>
internal sealed record BundleTrailer(string Signature);

[JsonSourceGenerationOptions(
    JsonSerializerDefaults.Web,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true
)]
[JsonSerializable(typeof(BundleHeader))]
[JsonSerializable(typeof(BundleTrailer))]
internal sealed partial class BundleJson : JsonSerializerContext;

/// <summary>Writes an audit bundle: a header, every event's canonical record, and a signature.</summary>
internal static class BundleWriter
{
    public static async IAsyncEnumerable<byte[]> LinesAsync(
        string design,
        OrderedDictionary<string, int> streams,
        EventReader events,
        SigningKey signingKey,
        DateTime now,
        [EnumeratorCancellation] CancellationToken token
    )
    {
        using var key = signingKey.Load();
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        var header = new BundleHeader(
            BundleHeader.FormatName,
            BundleHeader.CurrentVersion,
            design,
            now.ToString(StoredEvent.TimeFormat, CultureInfo.InvariantCulture),
            Convert.ToBase64String(key.ExportSubjectPublicKeyInfo()),
            streams
        );
        yield return Line(JsonSerializer.Serialize(header, BundleJson.Default.BundleHeader));

        foreach (var (stream, revision) in streams)
        await foreach (var stored in events.EventsAsync(stream, 0, revision, token))
            yield return Line(stored.Record(withHash: true));

        var signature = key.SignHash(hash.GetCurrentHash(), DSASignatureFormat.Rfc3279DerSequence);
        yield return Line(
            JsonSerializer.Serialize(
                new BundleTrailer(Convert.ToHexStringLower(signature)),
                BundleJson.Default.BundleTrailer
            )
        );

        byte[] Line(string json)
        {
            var line = Encoding.UTF8.GetBytes($"{json}\n");
            hash.AppendData(line);
            return line;
        }
    }
}
