using System.Data;
using System.Data.Common;
using System.Text.Json;
using Hospital.DecisionEngine.Journal;

namespace Hospital.Adapters.Sql;

/// <summary>One connection with its prepared statements. Arguments are <c>$1</c>, <c>$2</c> and so on, and never part of the text.</summary>
/// <param name="connection">Opened on first use.</param>
/// <param name="name">What errors call the store.</param>
internal sealed class Database(DbConnection connection, string name) : IDisposable
{
    private readonly Dictionary<string, DbCommand> _statements = [];

    public string Name => name;

    public void Execute(string sql, params ReadOnlySpan<object?> arguments)
    {
        try
        {
            Statement(sql, arguments).ExecuteNonQuery();
        }
        catch (DbException error)
        {
            throw Failed(error);
        }
    }

    public List<T> Query<T>(string sql, Func<DbDataReader, T> read, params ReadOnlySpan<object?> arguments)
    {
        try
        {
            var rows = new List<T>();
            using var reader = Statement(sql, arguments).ExecuteReader();
            while (reader.Read())
                rows.Add(read(reader));
            return rows;
        }
        catch (Exception error) when (error is DbException or JsonException)
        {
            throw Failed(error);
        }
    }

    public void InTransaction(Action write)
    {
        Execute("BEGIN IMMEDIATE");
        try
        {
            write();
            Execute("COMMIT");
        }
        catch
        {
            RollBack();
            throw;
        }
    }

    public void Dispose()
    {
        foreach (var statement in _statements.Values)
            statement.Dispose();
        connection.Dispose();
    }

    private void RollBack()
    {
        try
        {
            Execute("ROLLBACK");
        }
        catch (JournalException)
        {
            // After some errors, a full disk among them, the database has rolled back by itself.
        }
    }

    private JournalException Failed(Exception error) => new($"{name}: {error.Message}", error);

    private DbCommand Statement(string sql, ReadOnlySpan<object?> arguments)
    {
        if (connection.State != ConnectionState.Open)
            connection.Open();
        if (!_statements.TryGetValue(sql, out var statement))
        {
            _statements[sql] = statement = connection.CreateCommand();
            statement.CommandText = sql;
            for (var i = 1; i <= arguments.Length; i++)
            {
                var parameter = statement.CreateParameter();
                parameter.ParameterName = $"${i}";
                statement.Parameters.Add(parameter);
            }
        }

        for (var i = 0; i < arguments.Length; i++)
            statement.Parameters[i].Value = arguments[i] ?? DBNull.Value;
        return statement;
    }
}
