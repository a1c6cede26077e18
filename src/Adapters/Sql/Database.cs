using System.Data;
using System.Data.Common;
using System.Text.Json;
using Hospital.DecisionEngine.Journal;

namespace Hospital.Adapters.Sql;

/// <summary>What differs between the two databases.</summary>
/// <param name="Schema">Replaces <c>site.</c> before each table's name.</param>
/// <param name="Pooled">It is PostgreSQL: arguments go by place, and the connection goes back to its pool between uses.</param>
/// <param name="BeginWrite">Starts a transaction that writes.</param>
/// <param name="BeginRead">Starts one that sees a single moment throughout.</param>
/// <param name="Steps">Each makes the next format.</param>
internal sealed record Dialect(string Schema, bool Pooled, string BeginWrite, string BeginRead, IReadOnlyList<string> Steps);

/// <summary>
/// One connection with its prepared statements. Arguments are <c>$1</c>, <c>$2</c> and so on, and never part of the text.
/// </summary>
/// <param name="connection">Opened as it is needed.</param>
/// <param name="dialect">Its kind.</param>
/// <param name="name">What errors call the store.</param>
internal sealed class Database(DbConnection connection, Dialect dialect, string name) : IDisposable
{
    private readonly Dictionary<string, DbCommand> _statements = [];
    private bool _inTransaction;

    public string Name => name;

    public Dialect Dialect => dialect;

    /// <returns>The rows that it changed.</returns>
    public int Execute(string sql, params ReadOnlySpan<object?> arguments)
    {
        try
        {
            return Statement(sql, arguments).ExecuteNonQuery();
        }
        catch (Exception error) when (IsFailure(error))
        {
            throw Failed(error);
        }
        finally
        {
            LetGo();
        }
    }

    public List<T> Query<T>(string sql, Func<DbDataReader, T> read, params ReadOnlySpan<object?> arguments)
    {
        var rows = new List<T>();
        Visit(sql, row => rows.Add(read(row)), arguments);
        return rows;
    }

    /// <summary>Goes through rows without keeping them.</summary>
    public void Visit(string sql, Action<DbDataReader> visit, params ReadOnlySpan<object?> arguments)
    {
        try
        {
            using var reader = Statement(sql, arguments).ExecuteReader();
            while (reader.Read())
                visit(reader);
        }
        catch (Exception error) when (IsFailure(error) || error is JsonException)
        {
            throw Failed(error);
        }
        finally
        {
            LetGo();
        }
    }

    /// <summary>The first column of the first row; 0 if there is none.</summary>
    public long Number(string sql, params ReadOnlySpan<object?> arguments) =>
        Query(sql, row => row.IsDBNull(0) ? 0 : row.GetInt64(0), arguments).FirstOrDefault();

    public void InTransaction(Action write) => Within(dialect.BeginWrite, write);

    /// <summary>Many reads, on one connection and under one lock.</summary>
    public void ReadTogether(Action read) => Within(dialect.BeginRead, read);

    /// <summary>From here on it sees the store as it is at this moment.</summary>
    public void Freeze() => Begin(dialect.BeginRead);

    public void Dispose()
    {
        foreach (var statement in _statements.Values)
            statement.Dispose();
        connection.Dispose();
    }

    private static bool IsFailure(Exception error) => error is DbException or IOException or InvalidOperationException or TimeoutException;

    private void Within(string begin, Action work)
    {
        try
        {
            Begin(begin);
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
            LetGo();
        }
    }

    private void Begin(string sql)
    {
        Open();
        _inTransaction = true;
        Execute(sql);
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

    private JournalException Failed(Exception error) => new($"{name}: {error.Message}", error);

    private void LetGo()
    {
        if (dialect.Pooled && !_inTransaction)
            connection.Close();
    }

    // Never within a transaction, whose later statements would otherwise go on alone.
    private void Open()
    {
        try
        {
            if (!_inTransaction && connection.State != ConnectionState.Open)
                connection.Open();
        }
        catch (Exception error) when (IsFailure(error))
        {
            throw Failed(error);
        }
    }

    private DbCommand Statement(string sql, ReadOnlySpan<object?> arguments)
    {
        Open();
        if (!_statements.TryGetValue(sql, out var statement))
        {
            _statements[sql] = statement = connection.CreateCommand();
            statement.CommandText = sql.Replace("site.", dialect.Schema, StringComparison.Ordinal);
            for (var i = 1; i <= arguments.Length; i++)
            {
                var parameter = statement.CreateParameter();
                parameter.ParameterName = dialect.Pooled ? "" : $"${i}";
                statement.Parameters.Add(parameter);
            }
        }

        for (var i = 0; i < arguments.Length; i++)
            statement.Parameters[i].Value = arguments[i] ?? DBNull.Value;
        return statement;
    }
}
