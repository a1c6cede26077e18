using System.Text.Json;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.Statements;
using NodaTime;

namespace Hospital.Adapters.Sql;

/// <summary>What a site's HL7 and FHIR messages said. The table <c>statement_keys</c> indexes it by <see cref="StatementKeys"/>.</summary>
internal sealed class SqlStatements(Database database) : IStatementLog
{
    public long LastSequence() => database.QueryNumber("SELECT MAX(sequence) FROM site.statements");

    public IEnumerable<VisitStatement> WithKey(string key) => database.Query(
        "SELECT body FROM site.statement_keys JOIN site.statements USING (sequence) WHERE key = $1",
        row => JsonSerializer.Deserialize(row.GetFieldValue<byte[]>(0), EngineJson.Contract.VisitStatement)!,
        key);

    public void Add(IReadOnlyList<VisitStatement> statements)
    {
        database.Insert(
            "statements",
            statements.Column(statement => statement.Sequence),
            statements.Column(statement => statement.ReceivedAt!.Value.ToUnixTimeTicks()),
            statements.Column(statement => statement.Identifiers.Best()),
            statements.Column(statement => JsonSerializer.SerializeToUtf8Bytes(statement, EngineJson.Contract.VisitStatement)));

        var keys = statements.SelectMany(StatementKeys.IndexKeys, (each, key) => KeyValuePair.Create(key, each.Sequence)).ToList();
        database.Insert("statement_keys", keys.Column(pair => pair.Key), keys.Column(pair => pair.Value));
    }

    /// <summary>Removes those that came by a time, unless their visit was open then or has been heard of since.</summary>
    public void Prune(Instant cut, IEnumerable<string> openVisits)
    {
        const string FinishedSql = "SELECT sequence FROM site.statements "
            + "WHERE at <= $1 AND subject NOT IN (SELECT subject FROM site.statements WHERE at > $1)";
        var finished = database.Query(FinishedSql, row => row.GetInt64(0), cut.ToUnixTimeTicks());
        var ofOpenVisits = this.Related(openVisits.Select(StatementKeys.Any)).Select(statement => statement.Sequence);
        foreach (var sequence in finished.Except(ofOpenVisits))
            database.Execute("DELETE FROM site.statements WHERE sequence = $1", sequence);

        database.Execute(
            "DELETE FROM site.statement_keys AS k WHERE NOT EXISTS (SELECT 1 FROM site.statements s WHERE s.sequence = k.sequence)");
    }
}
