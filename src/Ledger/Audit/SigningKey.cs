using System.Security.Cryptography;

namespace EventSourcedLines.Ledger.Audit;

/// <summary>The ECDSA P-256 key with which a server signs audit bundles. It lives in a file, never in the database.</summary>
public sealed class SigningKey(string path)
{
    public PublicKey Public()
    {
        using var key = Load();
        return new PublicKey { Pem = key.ExportSubjectPublicKeyInfoPem(), Fingerprint = Fingerprint(key) };
    }

    internal static string Fingerprint(ECDsa key) => Hashes.Sha256(key.ExportSubjectPublicKeyInfo());

    /// <summary>Reads the key, making it first if the file does not exist.</summary>
    internal ECDsa Load()
    {
        if (!File.Exists(path))
            Create();
        var key = ECDsa.Create();
        key.ImportFromPem(File.ReadAllText(path));
        return key;
    }

    private void Create()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var draft = $"{path}.{Guid.NewGuid():N}";
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        using (var file = new StreamWriter(draft, options))
            file.WriteLine(key.ExportPkcs8PrivateKeyPem());
        try
        {
            File.Move(draft, path, overwrite: false);
        }
        catch (IOException) when (File.Exists(path))
        {
            // Another process made the key first, and may have signed with it already.
            File.Delete(draft);
        }
    }
}
