using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.Worker;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;

namespace Hospital.Adapters.Sql;

/// <summary>Gives an embedded engine a durable journal.</summary>
public static class SqliteServices
{
    /// <summary>Keeps the journal in <c>SITE.db</c> in a directory on a local disk, which is created if need be.</summary>
    public static DecisionEngineBuilder UseSqlite(this DecisionEngineBuilder engine, string directory)
    {
        ArgumentNullException.ThrowIfNull(engine);
        ArgumentException.ThrowIfNullOrWhiteSpace(directory);
        engine.Services.Replace(ServiceDescriptor.Singleton<IJournalStore>(new SqliteStore(directory)));
        return engine;
    }
}
