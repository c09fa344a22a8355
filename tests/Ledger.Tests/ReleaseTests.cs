using System.IO.Compression;
using EventSourcedLines.Engine.Comparing;
using EventSourcedLines.Formats;
using EventSourcedLines.Ledger.Audit;
using EventSourcedLines.Ledger.Store;
using Google.Protobuf;

namespace EventSourcedLines.Ledger.Tests;

/// <summary>What each release has written must open whole in this version.</summary>
public sealed class ReleaseTests(TestPostgres postgres)
{
    public static TheoryData<string> Releases =>
        [.. Directory.GetDirectories(Repository.PathOf("tests/Releases")).Select(Path.GetFileName).OfType<string>()];

    [Theory]
    [MemberData(nameof(Releases))]
    public async Task A_released_store_opens_verifies_rebuilds_and_takes_new_commands(string release)
    {
        await using var store = await OpenAsync(release);
        var recorded = await store.EventsAsync();
        var designs = (await store.Designs.ListAsync(new() { ShowRetired = true }, default)).Designs;

        Assert.Empty((await store.Audit.VerifyAsync(new(), default)).Findings);
        Assert.Equal(recorded.Count, await store.Audit.RebuildProjectionsAsync(default));
        Assert.Equal(4, designs.Select(design => design.LineModel).Distinct().Count());
        foreach (var design in designs)
        {
            var revision = await store.GetAsync(design.Name);
            Assert.False(revision.LayoutStale);
            Assert.Empty(revision.Evaluation.Violations);
            Assert.Equal(revision.Revision + 1, (await store.SetAsync(design.Name, "title=Later")).Revision);
        }
        Assert.Empty(
            (
                await store.Audit.VerifyAsync(new() { Receipts = { recorded.Select(next => next.Hash) } }, default)
            ).Findings
        );
    }

    [Theory]
    [MemberData(nameof(Releases))]
    public async Task A_released_bundle_verifies_against_its_key(string release)
    {
        using var bundle = File.OpenText(PathOf(release, "bundle.jsonl"));

        var verification = await BundleVerifier.VerifyAsync(
            bundle,
            await File.ReadAllTextAsync(PathOf(release, "public-key.pem")),
            [],
            default
        );

        Assert.Empty(verification.Findings);
        Assert.Equal(File.ReadLines(PathOf(release, "bundle.jsonl")).Count() - 2, verification.EventCount);
    }

    [Theory]
    [MemberData(nameof(Releases))]
    public async Task The_files_that_a_release_exported_read_as_what_its_store_holds(string release)
    {
        await using var store = await OpenAsync(release);
        var paths = Directory.GetFiles(PathOf(release, "files"));

        Assert.NotEmpty(paths);
        foreach (var path in paths)
        {
            var file = new InputFile
            {
                Name = Path.GetFileName(path),
                Content = ByteString.CopyFrom(await File.ReadAllBytesAsync(path)),
            };
            var stored = await store.GetAsync(file.Name.Split('.')[0]);
            if (file.Name.Contains(".layout.", StringComparison.Ordinal))
                Assert.Equal(stored.Adoption.Layout, LayoutReader.Read(file));
            else
                Assert.Empty(
                    DesignChanges.Paths(
                        DesignChanges.Between(stored.Design, DesignReader.Read(new() { File = file }).Design)
                    )
                );
        }
    }

    [Fact]
    public async Task The_newest_released_store_has_every_kind_of_event()
    {
        await using var store = await OpenAsync(Releases.Select(row => row.Data).MaxBy(int.Parse)!);

        Assert.Equal(
            EventKinds.Names.Order(),
            (await store.EventsAsync()).Select(next => next.Kind).Distinct().Order()
        );
    }

    private static string PathOf(string release, string file) => Repository.PathOf($"tests/Releases/{release}/{file}");

    private async Task<LinesLedger> OpenAsync(string release)
    {
        var database = await postgres.NewDatabaseAsync(bare: true);
        using var dump = new StreamReader(
            new GZipStream(File.OpenRead(PathOf(release, "store.sql.gz")), CompressionMode.Decompress)
        );
        await TestPostgres.ExecuteAsync(database, await dump.ReadToEndAsync());
        return await LinesLedger.OpenAsync(database);
    }
}
