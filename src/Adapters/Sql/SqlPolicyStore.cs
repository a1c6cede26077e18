using System.Text.Json;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.PolicyLog;
using Hospital.Policies.Catalogue;

namespace Hospital.Adapters.Sql;

/// <summary>A site's policy log and policy files, in the same database as its journal.</summary>
internal sealed class SqlPolicyStore(Database database) : IPolicyStore
{
    public IReadOnlyList<PolicyLogEntry> ReadLog(long after = 0) => database.Query(
        "SELECT body FROM site.policy_log WHERE number > $1 ORDER BY number",
        row => JsonSerializer.Deserialize(row.GetFieldValue<byte[]>(0), EngineJson.Contract.PolicyLogEntry)!,
        after);

    public string? ReadFile(string version) =>
        database.Query("SELECT body FROM site.policies WHERE version = $1", row => row.GetString(0), version).SingleOrDefault();

    /// <remarks>The entries are numbered on from the last, so whoever first inserts the next number wins.</remarks>
    public bool TryAppend(long lastNumber, IReadOnlyList<PolicyLogEntry> entries, IReadOnlyList<PolicyFile> files)
    {
        var appended = false;
        database.InTransaction(() =>
        {
            appended = TryInsert(entries);
            if (appended)
                Save(files);
        });
        return appended;
    }

    private bool TryInsert(IReadOnlyList<PolicyLogEntry> entries)
    {
        foreach (var entry in entries)
        {
            var body = JsonSerializer.SerializeToUtf8Bytes(entry, EngineJson.Contract.PolicyLogEntry);
            var rowsAdded = database.Execute("INSERT INTO site.policy_log VALUES ($1, $2) ON CONFLICT DO NOTHING", entry.Number, body);
            if (rowsAdded != 1)
                return false;
        }

        return true;
    }

    private void Save(IReadOnlyList<PolicyFile> files)
    {
        const string Sql = "INSERT INTO site.policies VALUES ($1, $2) ON CONFLICT (version) DO UPDATE SET body = $2";
        foreach (var file in files)
            database.Execute(Sql, file.Version, file.Text);
    }
}
