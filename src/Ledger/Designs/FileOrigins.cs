using EventSourcedLines.Ledger.Audit;

namespace EventSourcedLines.Ledger.Designs;

internal static class FileOrigins
{
    public static FileOrigin? Of(InputFile? file) =>
        file is null ? null : new FileOrigin { Name = file.Name, Sha256 = Hashes.Sha256(file.Content.Span) };
}
