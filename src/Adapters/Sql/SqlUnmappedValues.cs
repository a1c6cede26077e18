using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.Status;

namespace Hospital.Adapters.Sql;

/// <summary>Counts what a site's feeds send that its site file does not map.</summary>
internal sealed class SqlUnmappedValues(Database database)
{
    /// <summary>The commonest first.</summary>
    public List<UnmappedFeedValue> Read() => database.Query(
        "SELECT what, value, count FROM site.unmapped ORDER BY count DESC, what, value",
        row => new UnmappedFeedValue(What: row.GetString(0), Value: row.GetString(1), Count: row.GetInt64(2)));

    public void Add(Dictionary<UnmappedKey, int> counts)
    {
        foreach (var (key, count) in counts)
            Add(key, count);
    }

    public void Clear() => database.Execute("DELETE FROM site.unmapped");

    private void Add(UnmappedKey key, int count)
    {
        const string UpdateSql = "UPDATE site.unmapped SET count = count + $3 WHERE what = $1 AND value = $2";
        var rowsChanged = database.Execute(UpdateSql, key.What, key.Value, count);
        if (rowsChanged > 0)
            return;

        // The list is bounded, so that a broken sender cannot fill the disk.
        var hasRoom = database.QueryNumber("SELECT COUNT(*) FROM site.unmapped") < UnmappedFeedValue.MaxListed;
        if (hasRoom)
            database.Execute("INSERT INTO site.unmapped VALUES ($1, $2, $3)", key.What, key.Value, count);
    }
}
