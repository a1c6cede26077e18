using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.Worker;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;

namespace Hospital.Adapters.Sql;

/// <summary>Gives an embedded engine a durable journal.</summary>
public static class SqlServices
{
    /// <summary>Keeps the journal in <c>SITE.db</c> in a directory on a local disk, which is created if need be.</summary>
    public static DecisionEngineBuilder UseSqlite(this DecisionEngineBuilder engine, string directory)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(directory);
        return engine.UseStore(() => new SqliteStore(directory));
    }

    /// <summary>
    /// Keeps the journal in the schema <c>hospital_SITE</c> of a PostgreSQL database. A second host of the same site stands by.
    /// </summary>
    public static DecisionEngineBuilder UsePostgres(this DecisionEngineBuilder engine, string connectionString)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(connectionString);
        return engine.UseStore(() => new PostgresStore(connectionString));
    }

    internal static DecisionEngineBuilder UseStore(this DecisionEngineBuilder engine, Func<IJournalStore> createStore)
    {
        ArgumentNullException.ThrowIfNull(engine);
        engine.Services.Replace(ServiceDescriptor.Singleton(_ => createStore()));
        return engine;
    }
}
