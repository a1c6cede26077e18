using System.Data.Common;
using Hospital.Adapters.Sql;
using Microsoft.Data.Sqlite;

namespace Hospital.Tests.Adapters;

public sealed class DatabaseTests
{
    [Fact]
    public void A_statement_that_ran_patiently_has_the_connections_timeout_again()
    {
        using var connection = new WatchedConnection { DefaultTimeout = 7 };
        using var database = new Database(connection, new Dialect("", IsPostgres: true, "BEGIN", "BEGIN", []), "test");

        database.Patiently(() => database.QueryNumber("SELECT 1"));
        Assert.Equal(600, connection.LastCommand!.CommandTimeout);

        database.QueryNumber("SELECT 1");
        Assert.Equal(7, connection.LastCommand.CommandTimeout);
    }

    private sealed class WatchedConnection() : SqliteConnection("Data Source=:memory:")
    {
        public DbCommand? LastCommand { get; private set; }

        protected override DbCommand CreateDbCommand() => LastCommand = base.CreateDbCommand();
    }
}
