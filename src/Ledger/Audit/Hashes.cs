using System.Security.Cryptography;
using System.Text;

namespace EventSourcedLines.Ledger.Audit;

public static class Hashes
{
    public static string Sha256(ReadOnlySpan<byte> bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    public static string Sha256(string text) => Sha256(Encoding.UTF8.GetBytes(text));
}
