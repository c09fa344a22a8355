using System.Security.Cryptography;
using EventSourcedLines.Engine.Validation;
using EventSourcedLines.Ledger.Audit;
using EventSourcedLines.Ledger.Designs;
using EventSourcedLines.Ledger.Store;
using Npgsql;

namespace EventSourcedLines.Ledger.Keys;

/// <summary>Makes, revokes and lists API keys. A secret is 256 random bits, so a plain hash keeps it safe.</summary>
public sealed class ApiKeys
{
    public const string SecretPrefix = "lines_";
    private readonly EventStore _store;
    private readonly Database _database;

    internal ApiKeys(EventStore store, Database database) => (_store, _database) = (store, database);

    public async Task<CreateKeyResponse> CreateAsync(CreateKeyRequest request, Caller caller)
    {
        Names.Ensure(request.Name, "name");
        if (request.Role is < Role.Reader or > Role.Admin)
            throw new BadInputException("role", "A key needs a role: reader, planner, approver or admin.");

        var secret = SecretPrefix + RandomNumberGenerator.GetHexString(64, lowercase: true);
        var created = new KeyCreated { Role = request.Role, SecretHash = Hashes.Sha256(secret) };
        var stream = KeyStream.Instance.StreamOf(request.Name);
        var receipt = await _store.ExecuteAsync<Key>(
            stream,
            Command.Of(request, caller.Actor),
            existing =>
                existing is null
                    ? created
                    : throw new AlreadyExistsException(
                        "KEY_EXISTS",
                        $"There has been a key \"{request.Name}\" already, and a name stands for one actor for ever."
                    ),
            caller.Token
        );

        // A retry is answered with the first try's receipt, and that try had another secret.
        var isStored = (await BySecretHashAsync(caller.Token)).ContainsKey(created.SecretHash);
        return new CreateKeyResponse { Receipt = receipt, Secret = isStored ? secret : "" };
    }

    public Task<Receipt> RevokeAsync(RevokeKeyRequest request, Caller caller) =>
        _store.ExecuteAsync<Key>(
            KeyStream.Instance.StreamOf(request.Name),
            Command.Of(request, caller.Actor),
            key =>
                (key ?? throw KeyStream.Instance.NotFound(request.Name)).RevokeTime is null ? new KeyRevoked() : null,
            caller.Token
        );

    public async Task<ListKeysResponse> ListAsync(ListKeysRequest request, CancellationToken token)
    {
        var paging = new Paging(request);
        var sql = new Sql(
            "select state from lines.keys where stream > $1 order by stream limit $2",
            paging.After ?? "",
            paging.Size + 1
        );
        var rows = _database.RowsAsync(sql, Read, token).Select(key => (KeyStream.Instance.StreamOf(key.Name), key));
        var response = new ListKeysResponse();
        response.NextPageToken = await paging.FillAsync(response.Keys, rows);
        return response;
    }

    /// <summary>Every key that was ever made, by the hash of its secret.</summary>
    public async Task<IReadOnlyDictionary<string, Key>> BySecretHashAsync(CancellationToken token)
    {
        var sql = new Sql(
            "select k.state, e.data ->> 'secretHash' from lines.keys k join lines.mt_events e on e.stream_id = k.stream and e.version = 1"
        );
        return (await _database.ListAsync(sql, row => (row.GetString(1), Read(row)), token)).ToDictionary();
    }

    private static Key Read(NpgsqlDataReader row) => Key.Parser.ParseFrom(row.GetFieldValue<byte[]>(0));
}
