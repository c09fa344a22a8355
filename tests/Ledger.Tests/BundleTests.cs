using System.Text;
using System.Text.Json;
using EventSourcedLines.Ledger.Audit;
using EventSourcedLines.Ledger.Store;

namespace EventSourcedLines.Ledger.Tests;

public sealed class BundleTests : LedgerTest, IDisposable
{
    private readonly Scratch _keys = new();

    private SigningKey Key => new(_keys.PathOf("key.pem"));

    public void Dispose() => _keys.Dispose();

    [Fact]
    public async Task A_forks_bundle_holds_its_ancestor_up_to_the_fork_and_nothing_of_other_designs()
    {
        await EveryEvent.RecordAsync(Store);
        var needed = (await Store.EventsAsync())
            .Where(next => next.Stream != "keys/mes")
            .Select(next => next.Hash)
            .ToList();
        var later = await Store.SetAsync("door", "title=Later");
        var other = await Store.CreateAsync("hood");

        var bundle = await ExportAsync("facelift");

        var verification = await VerifyAsync(bundle, Key.Public().Pem, needed);
        Assert.Empty(verification.Findings);
        Assert.Equal((needed.Count, Key.Public().Fingerprint), (verification.EventCount, verification.SignedBy));
        Assert.Equal(2, (await VerifyAsync(bundle, null, [later.Hash, other.Hash])).Findings.Count);
    }

    [Fact]
    public async Task Any_line_changed_dropped_moved_or_cut_off_is_found_and_placed()
    {
        await EveryEvent.RecordAsync(Store);
        var bundle = await ExportAsync("facelift");

        for (var at = 1; at < bundle.Count - 1; at++)
        {
            var record = StoredEvent.FromRecord(JsonElement.Parse(bundle[at]));
            List<string> changed =
            [
                .. bundle[..at],
                bundle[at].Replace("\"actor\":\"", "\"actor\":\"x"),
                .. bundle[(at + 1)..],
            ];
            List<string> dropped = [.. bundle[..at], .. bundle[(at + 1)..]];
            List<string> moved = [.. bundle[..at], bundle[at + 1], bundle[at], .. bundle[(at + 2)..]];

            Assert.Equal($"line {at + 1}, {record.Place}", (await VerifyAsync(changed)).Findings[0].Place);
            Assert.Contains($"{record.Stream}@", (await VerifyAsync(dropped)).Findings[0].Place);
            Assert.Matches($"^line ({at + 1}|{at + 2})\\b", (await VerifyAsync(moved)).Findings[0].Place);
            Assert.Equal(record.Place, (await VerifyAsync(bundle[..at])).Findings[0].Place);
        }
        Assert.Contains("cut off", Assert.Single((await VerifyAsync(bundle[..^1])).Findings).Description);
    }

    [Fact]
    public async Task Damage_at_any_byte_gives_a_finding_and_never_a_crash()
    {
        await Store.CreateAsync("door");
        await Store.SolveAsync("door");
        var text = string.Join('\n', await ExportAsync("door"));
        var random = new Random(1);

        for (var round = 0; round < 400; round++)
        {
            var at = random.Next(text.Length);
            var damaged = $"{text[..at]}{"\"{}[]:,09xz"[random.Next(11)]}{text[(at + random.Next(2))..]}";
            if (damaged != text)
                Assert.NotEmpty((await VerifyAsync([damaged])).Findings);
        }
    }

    [Fact]
    public async Task A_bundle_signed_anew_by_another_key_fails_against_the_servers_key()
    {
        await Store.CreateAsync("door");
        var forged = await ExportAsync("door", new SigningKey(_keys.PathOf("forger.pem")));

        Assert.Empty((await VerifyAsync(forged)).Findings);
        Assert.Contains(
            "not by the given key",
            Assert.Single((await VerifyAsync(forged, Key.Public().Pem)).Findings).Description
        );
    }

    [Fact]
    public async Task A_run_rewritten_with_a_sound_chain_is_betrayed_by_the_adoption_that_binds_it()
    {
        await Store.CreateAsync("door");
        var run = await Store.SolveAsync("door");
        var last = StoredEvent.FromRecord(JsonElement.Parse((await ExportAsync("door"))[^2]));
        last.Headers["actor"] = "eve";
        await RewriteAsync(last);

        var finding = Assert.Single((await VerifyAsync(await ExportAsync("door"))).Findings);

        Assert.Equal("line 3, designs/door@2", finding.Place);
        Assert.Contains($"runs/{run}@3", finding.Description);
    }

    [Fact]
    public async Task An_event_with_fields_of_a_later_version_still_verifies()
    {
        await Store.CreateAsync("door");
        var record = (await ExportAsync("door"))[1]
            .Replace("\"data\":{", "\"later\":\"header\",\"data\":{\"later\":{\"field\":1e-7},");
        await RewriteAsync(StoredEvent.FromRecord(JsonElement.Parse(record)));

        var bundle = await ExportAsync("door");

        Assert.Contains("\"later\":{\"field\":1e-7}", bundle[1]);
        Assert.Empty((await VerifyAsync(bundle)).Findings);
    }

    private static Task<Verification> VerifyAsync(
        List<string> lines,
        string? key = null,
        IEnumerable<string>? receipts = null
    ) => BundleVerifier.VerifyAsync(new StringReader(string.Join("\r\n", lines)), key, receipts ?? [], default);

    private async Task<List<string>> ExportAsync(string name, SigningKey? key = null) =>
        await Store
            .Audit.ExportAsync(name, key ?? Key, default)
            .Select(line => Encoding.UTF8.GetString(line).TrimEnd('\n'))
            .ToListAsync();

    private Task RewriteAsync(StoredEvent forged)
    {
        forged.Headers[StoredEvent.HashHeader] = forged.ComputeHash();
        return TamperAsync(
            $"update lines.mt_events set data = '{forged.DataJson}', headers = '{JsonSerializer.Serialize(forged.Headers)}' "
                + $"where stream_id = '{forged.Stream}' and version = {forged.Revision}"
        );
    }
}
