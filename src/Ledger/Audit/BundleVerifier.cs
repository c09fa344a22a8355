using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Ledger.Designs;
using EventSourcedLines.Ledger.Store;

namespace EventSourcedLines.Ledger.Audit;

/// <summary>Checks an audit bundle with no server and no database.</summary>
public static class BundleVerifier
{
    /// <param name="publicKeyPem">The key that must have signed it. Null accepts the key that the bundle names.</param>
    /// <param name="receipts">Hashes from receipts, each of which must be in the bundle.</param>
    public static async Task<Verification> VerifyAsync(
        TextReader bundle,
        string? publicKeyPem,
        IEnumerable<string> receipts,
        CancellationToken token
    )
    {
        var report = new AuditReport(receipts);
        // Blank lines and the kind of line end are not signed, so a bundle survives mail and editors.
        var lines = new List<(int Number, string Text)>();
        for (var number = 1; await bundle.ReadLineAsync(token) is { } text; number++)
            if (!string.IsNullOrWhiteSpace(text))
                lines.Add((number, text));

        if (
            lines is []
            || Parse(lines[0].Text, BundleJson.Default.BundleHeader) is not { Format: BundleHeader.FormatName } header
        )
        {
            report.Add("line 1", "The file does not start with the header of an audit bundle.");
            return report.Finish();
        }
        if (header.Version > BundleHeader.CurrentVersion)
        {
            report.Add(
                "line 1",
                $"The bundle has format {header.Version}, which is newer than this program. Upgrade it."
            );
            return report.Finish();
        }

        var trailer = lines.Count > 1 ? Parse(lines[^1].Text, BundleJson.Default.BundleTrailer) : null;
        var signed = trailer is null ? lines : lines[..^1];
        var records = Records(signed.Skip(1), header, report);
        if (!header.Streams.ContainsKey(DesignStream.Instance.StreamOf(header.Design)))
            report.Add("line 1", $"The header does not list the stream of its design \"{header.Design}\".");
        await new RecordVerifier(report).VerifyAsync(header.Streams, (stream, _) =>
            records[stream].ToAsyncEnumerable()
        );

        var signedBy = "";
        if (trailer is null)
            report.Add($"line {lines[^1].Number}", "The bundle ends here without its signature, so it was cut off.");
        else
            signedBy = CheckSignature(
                signed.Select(line => line.Text),
                header,
                trailer,
                publicKeyPem,
                $"line {lines[^1].Number}",
                report
            );
        var verification = report.Finish();
        verification.SignedBy = signedBy;
        return verification;
    }

    private static ILookup<string, PlacedEvent> Records(
        IEnumerable<(int Number, string Text)> lines,
        BundleHeader header,
        AuditReport report
    )
    {
        var (records, reached) = (new List<PlacedEvent>(), 0);
        foreach (var (number, text) in lines)
        {
            StoredEvent stored;
            try
            {
                stored = StoredEvent.FromRecord(
                    JsonElement.Parse(text, new JsonDocumentOptions { AllowDuplicateProperties = false })
                );
            }
            catch (Exception error) when (AuditReport.IsDamage(error))
            {
                report.Add($"line {number}", "The line is not an event's record.");
                continue;
            }

            var record = new PlacedEvent(stored, $"line {number}, {stored.Place}");
            var turn = header.Streams.IndexOf(stored.Stream);
            if (turn < 0)
                report.Add(record.Place, "The header does not list this record's stream.");
            else if (turn < reached)
                report.Add(record.Place, "The record stands after those of a later stream, so records were moved.");
            reached = turn < 0 ? reached : turn;
            records.Add(record);
        }
        return records.ToLookup(record => record.Stored.Stream);
    }

    private static string CheckSignature(
        IEnumerable<string> lines,
        BundleHeader header,
        BundleTrailer trailer,
        string? publicKeyPem,
        string place,
        AuditReport report
    )
    {
        var expected = publicKeyPem is null ? null : FingerprintOf(publicKeyPem);
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (var line in lines)
            hash.AppendData(Encoding.UTF8.GetBytes($"{line}\n"));

        using var key = ECDsa.Create();
        try
        {
            key.ImportSubjectPublicKeyInfo(Convert.FromBase64String(header.PublicKey), out _);
            if (
                !key.VerifyHash(
                    hash.GetCurrentHash(),
                    Convert.FromHexString(trailer.Signature),
                    DSASignatureFormat.Rfc3279DerSequence
                )
            )
                throw new CryptographicException();
        }
        catch (Exception error) when (error is CryptographicException or FormatException)
        {
            report.Add(place, "The signature does not match the lines before it.");
            return "";
        }

        var signer = SigningKey.Fingerprint(key);
        if (expected is not null && signer != expected)
            report.Add(place, $"The bundle was signed by the key {signer}, not by the given key {expected}.");
        return signer;
    }

    private static string FingerprintOf(string pem)
    {
        using var key = ECDsa.Create();
        try
        {
            key.ImportFromPem(pem);
        }
        catch (Exception error) when (error is ArgumentException or CryptographicException)
        {
            throw new BadInputException("--key", "The file does not hold an ECDSA public key as PEM.");
        }
        return SigningKey.Fingerprint(key);
    }

    private static T? Parse<T>(string line, System.Text.Json.Serialization.Metadata.JsonTypeInfo<T> type)
        where T : class
    {
        try
        {
            return JsonSerializer.Deserialize(line, type);
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
