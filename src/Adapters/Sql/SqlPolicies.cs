using System.Text.Json;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.PolicyLog;
using Hospital.Policies.Catalogue;

namespace Hospital.Adapters.Sql;

internal sealed class SqlPolicies(Database database) : IPolicyStore
{
    public IReadOnlyList<PolicyLogEntry> Steps(long after = 0) => database.Query(
        "SELECT body FROM site.policy_log WHERE number > $1 ORDER BY number",
        row => JsonSerializer.Deserialize(row.GetFieldValue<byte[]>(0), EngineJson.Contract.PolicyLogEntry)!,
        after);

    public string? File(string version) =>
        database.Query("SELECT body FROM site.policies WHERE version = $1", row => row.GetString(0), version).SingleOrDefault();

    // Whoever first adds the next number wins, since the steps are numbered on from the last.
    public bool TryAppend(long last, IReadOnlyList<PolicyLogEntry> steps, IReadOnlyList<PolicyFile> files)
    {
        var won = false;
        database.InTransaction(() =>
        {
            if (!(won = steps.All(step => Insert(step) == 1)))
                return;
            foreach (var file in files)
                database.Execute(
                    "INSERT INTO site.policies VALUES ($1, $2) ON CONFLICT (version) DO UPDATE SET body = $2", file.Version, file.Text);
        });
        return won;
    }

    private int Insert(PolicyLogEntry step) => database.Execute(
        "INSERT INTO site.policy_log VALUES ($1, $2) ON CONFLICT DO NOTHING",
        step.Number,
        JsonSerializer.SerializeToUtf8Bytes(step, EngineJson.Contract.PolicyLogEntry));
}
