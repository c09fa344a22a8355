// Writes what a release stores into tests/Releases/NUMBER, for every later version to open.
using System.IO.Compression;
using EventSourcedLines.Formats;
using EventSourcedLines.Harness;
using EventSourcedLines.Ledger;
using EventSourcedLines.Ledger.Audit;
using Google.Protobuf;

if (args is not [var number] || Directory.Exists(Repository.PathOf($"tests/Releases/{number}")))
{
    await Console.Error.WriteLineAsync(
        "Give the number of a new release. An earlier one's files are never written again."
    );
    return 2;
}

var folder = Directory.CreateDirectory(Repository.PathOf($"tests/Releases/{number}/files")).Parent!.FullName;
await using var postgres = new TestPostgres();
var database = await postgres.NewDatabaseAsync();
await using var ledger = await LinesLedger.OpenAsync(database);

await EveryEvent.RecordAsync(ledger);
foreach (
    var example in new[]
    {
        "robot-line/seat-frame",
        "body-shop/vehicle-1",
        "cell-line/twist-beam",
        "batch-line/two-products",
    }
)
    await RecordAsync(Repository.PathOf($"examples/{example}.yaml"));
await WriteBundleAsync("facelift");
await WriteDumpAsync();
string[] image =
[
    Repository.PathOf("tests/node_modules/.bin/buf"),
    "build",
    "protos",
    "--exclude-source-info",
    "-o",
    $"{folder}/protos.binpb",
];
_ = (await ChildProcess.RunAsync(image, folder: Repository.Root)).Ok;
return 0;

async Task RecordAsync(string path)
{
    var name = Path.GetFileNameWithoutExtension(path);
    var file = new InputFile { Content = ByteString.CopyFrom(await File.ReadAllBytesAsync(path)) };
    await ledger.CreateAsync(name, DesignReader.Read(new() { File = file }).Design);
    await ledger.SolveAsync(name, new() { TimeLimit = 8 });
    await ledger.ReleaseAsync(name, "SOP");

    var revision = await ledger.GetAsync(name);
    foreach (var ending in new[] { "yaml", "csv", "xlsx" })
    {
        var format = FileWriter.FormatOf($".{ending}")!.Value;
        await File.WriteAllBytesAsync(
            $"{folder}/files/{name}.design.{ending}",
            FileWriter.Write(revision.Design, format)
        );
        await File.WriteAllBytesAsync(
            $"{folder}/files/{name}.layout.{ending}",
            FileWriter.WriteLayout(revision, format)
        );
    }
}

async Task WriteBundleAsync(string design)
{
    using var keys = new Scratch();
    var key = new SigningKey(keys.PathOf("key.pem"));
    await File.WriteAllTextAsync($"{folder}/public-key.pem", key.Public().Pem + "\n");
    await using var bundle = File.Create($"{folder}/bundle.jsonl");
    await foreach (var line in ledger.Audit.ExportAsync(design, key, default))
        await bundle.WriteAsync(line);
}

async Task WriteDumpAsync()
{
    var dump = await ChildProcess.RunAsync([
        "pg_dump",
        "--schema=lines",
        "--inserts",
        "--no-owner",
        TestPostgres.ForClientPrograms(database),
    ]);
    await using var packed = new StreamWriter(
        new GZipStream(File.Create($"{folder}/store.sql.gz"), CompressionLevel.SmallestSize)
    );
    // The tests send the dump as plain SQL, which has none of psql's own commands.
    foreach (var line in dump.Lines.Where(line => line is not (['\\', ..] or ['-', '-', ..])))
        await packed.WriteAsync($"{line}\n");
}
