using System.Data;
using System.Data.Common;
using System.Net.Sockets;
using System.Text.Json;
using Hospital.DecisionEngine.Journal;

namespace Hospital.Adapters.Sql;

/// <summary>
/// One connection with its prepared statements. Arguments are <c>$1</c>, <c>$2</c> and so on, and never part of the text.
/// Any failure of the database becomes a <see cref="JournalException"/>.
/// </summary>
/// <param name="connection">Opened as it is needed.</param>
/// <param name="dialect">Its kind.</param>
/// <param name="name">What errors call the store.</param>
internal sealed class Database(DbConnection connection, Dialect dialect, string name) : IDisposable
{
    private const int SlowWorkSeconds = 600;

    private readonly Dictionary<string, DbCommand> _commandsBySql = [];
    private bool _inTransaction;
    private int? _connectionTimeoutSeconds;

    public string Name => name;

    public Dialect Dialect => dialect;

    /// <summary>How long a statement may take. Null leaves it to the connection.</summary>
    public int? TimeoutSeconds { get; set; }

    /// <summary>Called when the server does not answer.</summary>
    public Action OnUnreachable { get; init; } = () => { };

    /// <returns>How many rows it changed.</returns>
    public int Execute(string sql, params ReadOnlySpan<object?> arguments)
    {
        try
        {
            return BindCommand(sql, arguments).ExecuteNonQuery();
        }
        catch (Exception error) when (IsDatabaseFailure(error))
        {
            throw ToJournalException(error);
        }
        finally
        {
            ReturnToPoolIfIdle();
        }
    }

    public List<T> Query<T>(string sql, Func<DbDataReader, T> readRow, params ReadOnlySpan<object?> arguments)
    {
        var rows = new List<T>();
        ForEachRow(sql, row => rows.Add(readRow(row)), arguments);
        return rows;
    }

    /// <summary>The first column of the first row; 0 if that is null, or if there is no row.</summary>
    public long QueryNumber(string sql, params ReadOnlySpan<object?> arguments) =>
        Query(sql, row => row.IsDBNull(0) ? 0 : row.GetInt64(0), arguments).FirstOrDefault();

    /// <summary>Goes through rows without keeping them.</summary>
    public void ForEachRow(string sql, Action<DbDataReader> onRow, params ReadOnlySpan<object?> arguments)
    {
        try
        {
            using var reader = BindCommand(sql, arguments).ExecuteReader();
            while (reader.Read())
                onRow(reader);
        }
        catch (Exception error) when (IsDatabaseFailure(error) || error is JsonException)
        {
            throw ToJournalException(error);
        }
        finally
        {
            ReturnToPoolIfIdle();
        }
    }

    public void InTransaction(Action write) => RunTransaction(dialect.BeginWrite, write);

    /// <summary>For statements that go through whole tables, or wait for a lock.</summary>
    public T Patiently<T>(Func<T> work)
    {
        var usual = TimeoutSeconds;
        TimeoutSeconds = dialect.IsPostgres ? SlowWorkSeconds : usual;
        try
        {
            return work();
        }
        finally
        {
            TimeoutSeconds = usual;
        }
    }

    /// <inheritdoc cref="Patiently{T}"/>
    public void Patiently(Action work) => Patiently(() =>
    {
        work();
        return true;
    });

    /// <summary>Many reads, on one connection and under one lock.</summary>
    public void ReadTogether(Action read) => RunTransaction(dialect.BeginRead, read);

    /// <summary>From here until it is disposed, it sees the store as it is at this moment.</summary>
    public void BeginConsistentRead() => Begin(dialect.BeginRead);

    public void Dispose()
    {
        foreach (var command in _commandsBySql.Values)
            command.Dispose();

        connection.Dispose();
    }

    private static bool IsDatabaseFailure(Exception error) =>
        error is DbException or IOException or SocketException or InvalidOperationException or TimeoutException;

    private JournalException ToJournalException(Exception error)
    {
        var isUnreachable = dialect.IsPostgres
            && error is DbException { IsTransient: true } or TimeoutException or IOException or SocketException;
        if (isUnreachable)
            OnUnreachable();

        return new JournalException($"{name}: {error.Message}", error) { IsUnreachable = isUnreachable };
    }

    private void RunTransaction(string beginSql, Action work)
    {
        try
        {
            Begin(beginSql);
            work();
            Execute("COMMIT");
        }
        catch
        {
            RollBack();
            throw;
        }
        finally
        {
            _inTransaction = false;
            ReturnToPoolIfIdle();
        }
    }

    private void Begin(string beginSql)
    {
        EnsureOpen();
        _inTransaction = true;
        Execute(beginSql);
    }

    private void RollBack()
    {
        try
        {
            Execute("ROLLBACK");
        }
        catch (JournalException)
        {
            // After some errors, a full disk or a lost connection among them, the database has rolled back by itself.
        }
    }

    private void EnsureOpen()
    {
        // A connection is never reopened within a transaction, whose later statements would otherwise go on alone.
        if (_inTransaction)
            return;

        try
        {
            if (connection.State != ConnectionState.Open)
                connection.Open();
        }
        catch (Exception error) when (IsDatabaseFailure(error))
        {
            throw ToJournalException(error);
        }
    }

    private void ReturnToPoolIfIdle()
    {
        if (dialect.IsPostgres && !_inTransaction)
            connection.Close();
    }

    private DbCommand BindCommand(string sql, ReadOnlySpan<object?> arguments)
    {
        EnsureOpen();
        if (!_commandsBySql.TryGetValue(sql, out var command))
        {
            command = CreateCommand(sql, arguments.Length);
            _commandsBySql[sql] = command;
        }

        // A command is used again, so it must not keep the timeout of its last use.
        _connectionTimeoutSeconds ??= command.CommandTimeout;
        command.CommandTimeout = TimeoutSeconds ?? _connectionTimeoutSeconds.Value;

        for (var i = 0; i < arguments.Length; i++)
            command.Parameters[i].Value = arguments[i] ?? DBNull.Value;

        return command;
    }

    private DbCommand CreateCommand(string sql, int parameterCount)
    {
        var command = connection.CreateCommand();
        command.CommandText = sql.Replace("site.", dialect.TablePrefix, StringComparison.Ordinal);
        for (var number = 1; number <= parameterCount; number++)
        {
            var parameter = command.CreateParameter();
            parameter.ParameterName = dialect.IsPostgres ? "" : $"${number}";
            command.Parameters.Add(parameter);
        }

        return command;
    }
}
