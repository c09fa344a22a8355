using System.CommandLine;
using EventSourcedLines.Cli.Invoking;
using EventSourcedLines.Cli.Options;
using EventSourcedLines.Cli.Output;
using EventSourcedLines.Engine;
using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Ledger.Audit;
using static EventSourcedLines.Cli.Options.CommonOptions;

namespace EventSourcedLines.Cli.Commands;

/// <summary>`lines audit ...`</summary>
internal static class AuditCommands
{
    private static readonly Argument<string?> Bundle = OptionalWord(
        "file",
        "A bundle to check, with no server or database. Without one, the store is checked."
    );
    private static readonly Option<string?> Key = Of<string?>(
        "--key",
        "FILE",
        "The public key, as PEM, that must have signed the bundle."
    );
    private static readonly Option<string[]> Receipts = Of<string[]>(
        "--receipt",
        "HASH",
        "A receipt's hash that must be in the record. Repeatable."
    );
    private static readonly Option<string?> OfDesign = Of<string?>(
        "--design",
        "DESIGN",
        "Check only what this design rests on in the store."
    );

    public static IEnumerable<Verb> All() =>
        [
            new(
                "export",
                "Write a signed bundle of everything that a design rests on.",
                "audit export door --output door.jsonl",
                [Name, CommonOptions.Output, CommonOptions.Server],
                ExportAsync
            ),
            new(
                "verify",
                "Check a bundle, or else the whole store and its projections.",
                "audit verify door.jsonl --key server.pem",
                [Bundle, Key, Receipts, OfDesign, .. Reading],
                VerifyAsync
            ),
            new(
                "public-key",
                "Print the public key that checks this server's bundles.",
                "audit public-key > server.pem",
                Reading,
                PublicKeyAsync
            ),
            new("rebuild", "Rebuild every projection from the events.", "audit rebuild", Reading, RebuildAsync),
        ];

    private static async Task<ExitCode> ExportAsync(Invocation invocation)
    {
        var service = await invocation.ServiceAsync();
        return await OutputOptions.SaveAsync(
            invocation,
            service.Audit.ExportBundle(new() { Name = invocation.Get(Name) }, invocation.Call)
        );
    }

    private static async Task<ExitCode> VerifyAsync(Invocation invocation)
    {
        var receipts = invocation.Get(Receipts) ?? [];
        var verification = await (
            invocation.Get(Bundle) is { } path
                ? VerifyBundleAsync(invocation, path, receipts)
                : VerifyStoreAsync(invocation, receipts)
        );
        invocation.Print(verification, HistoryText.Of);
        if (verification.Findings is not [var first, ..])
            return ExitCode.Done;
        Terminal.Say($"The record does not verify. The first finding is at {first.Place}.");
        return ExitCode.Failure;
    }

    private static async Task<Verification> VerifyBundleAsync(Invocation invocation, string path, string[] receipts)
    {
        if (invocation.Get(OfDesign) is not null)
            throw new BadInputException(OfDesign.Name, "A bundle is checked whole. This option is for the store.");
        using var key = invocation.Get(Key) is { } keyPath ? new StreamReader(LocalFiles.Open(keyPath)) : null;
        using var bundle = new StreamReader(LocalFiles.Open(path));
        return await BundleVerifier.VerifyAsync(bundle, key?.ReadToEnd(), receipts, invocation.Stop);
    }

    private static async Task<Verification> VerifyStoreAsync(Invocation invocation, string[] receipts)
    {
        if (invocation.Get(Key) is not null)
            throw new BadInputException(Key.Name, "Only a bundle is signed. Name one, or leave this option out.");
        var request = new VerifyStoreRequest { DesignName = invocation.Get(OfDesign) ?? "", Receipts = { receipts } };
        return await (await invocation.ServiceAsync()).Audit.VerifyStoreAsync(request, invocation.Call);
    }

    private static async Task<ExitCode> PublicKeyAsync(Invocation invocation)
    {
        var key = await (await invocation.ServiceAsync()).Audit.GetPublicKeyAsync(
            new GetPublicKeyRequest(),
            invocation.Call
        );
        return invocation.Print(key, found => found.Pem.Split('\n'));
    }

    private static async Task<ExitCode> RebuildAsync(Invocation invocation)
    {
        var rebuilt = await (await invocation.ServiceAsync()).Audit.RebuildProjectionsAsync(
            new RebuildProjectionsRequest(),
            invocation.Call
        );
        return invocation.Print(rebuilt, done =>
            [$"Rebuilt every projection from {Wording.Count(done.EventCount, "event")}."]
        );
    }
}
