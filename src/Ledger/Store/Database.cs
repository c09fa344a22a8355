using System.Runtime.CompilerServices;
using Npgsql;

namespace EventSourcedLines.Ledger.Store;

/// <summary>A statement and its values, which it names $1, $2 and so on. Users' text only ever travels as a value.</summary>
internal sealed record Sql(string Text, params object?[] Values)
{
    public NpgsqlCommand On(NpgsqlConnection connection)
    {
        var command = new NpgsqlCommand(Text, connection);
        AddValues(command.Parameters);
        return command;
    }

    public void AddValues(NpgsqlParameterCollection parameters)
    {
        foreach (var value in Values)
            parameters.Add(new NpgsqlParameter { Value = value ?? DBNull.Value });
    }
}

/// <summary>Runs SQL, each statement on a pooled connection or all of them in one transaction.</summary>
internal sealed class Database(NpgsqlDataSource pool, NpgsqlConnection? pinned = null)
{
    // Only audits and rebuilds may take any time. Elsewhere a silent connection must end in an error.
    private bool IsPatient { get; init; }

    public async Task<List<T>> ListAsync<T>(Sql sql, Func<NpgsqlDataReader, T> read, CancellationToken token) =>
        await RowsAsync(sql, read, token).ToListAsync(token);

    public async Task<T?> FirstAsync<T>(Sql sql, Func<NpgsqlDataReader, T> read, CancellationToken token) =>
        await RowsAsync(sql, read, token).FirstOrDefaultAsync(token);

    /// <summary>Holds a connection while it is enumerated, so never wait for a client in between.</summary>
    public async IAsyncEnumerable<T> RowsAsync<T>(
        Sql sql,
        Func<NpgsqlDataReader, T> read,
        [EnumeratorCancellation] CancellationToken token
    )
    {
        await using var borrowed = pinned is null ? await pool.OpenConnectionAsync(token) : null;
        await using var command = Command(sql, borrowed);
        await using var reader = await command.ExecuteReaderAsync(token);
        while (await reader.ReadAsync(token))
            yield return read(reader);
    }

    public async Task ExecuteAsync(Sql sql, CancellationToken token)
    {
        await using var borrowed = pinned is null ? await pool.OpenConnectionAsync(token) : null;
        await using var command = Command(sql, borrowed);
        await command.ExecuteNonQueryAsync(token);
    }

    /// <summary>Sends the statements together, as one transaction.</summary>
    public async Task ExecuteAsync(IEnumerable<Sql> statements, CancellationToken token)
    {
        await using var borrowed = pinned is null ? await pool.OpenConnectionAsync(token) : null;
        await using var batch = new NpgsqlBatch(pinned ?? borrowed);
        foreach (var sql in statements)
        {
            var command = new NpgsqlBatchCommand(sql.Text);
            sql.AddValues(command.Parameters);
            batch.BatchCommands.Add(command);
        }
        if (batch.BatchCommands.Count > 0)
            await batch.ExecuteNonQueryAsync(token);
    }

    /// <summary>Runs work that may take long in one transaction. All of its reads see the store at one instant.</summary>
    public async Task<T> InSnapshotAsync<T>(Func<Database, Task<T>> work, CancellationToken token)
    {
        await using var connection = await pool.OpenConnectionAsync(token);
        await using var transaction = await connection.BeginTransactionAsync(
            System.Data.IsolationLevel.RepeatableRead,
            token
        );
        var snapshot = new Database(pool, connection) { IsPatient = true };
        await snapshot.ExecuteAsync(new Sql("set local idle_in_transaction_session_timeout = '10min'"), token);
        var result = await work(snapshot);
        await transaction.CommitAsync(token);
        return result;
    }

    private NpgsqlCommand Command(Sql sql, NpgsqlConnection? borrowed)
    {
        var command = sql.On(pinned ?? borrowed!);
        if (IsPatient)
            command.CommandTimeout = 0;
        return command;
    }
}
