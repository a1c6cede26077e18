using System.Data.Common;
using System.Text.Json;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.Status;
using NodaTime;

namespace Hospital.Adapters.Sql;

/// <summary>A site's latest rejections.</summary>
internal sealed class SqlRejections(Database database)
{
    /// <summary>So that a broken sender cannot fill the disk.</summary>
    private const int MaxKept = 100_000;

    /// <inheritdoc cref="IJournal.Rejections"/>
    public List<Rejection> Read(long after, int limit)
    {
        const string Sql = "SELECT number, at, cause, fields FROM site.rejections WHERE number > $1 ORDER BY number LIMIT $2";
        var afterNumber = after < 0 ? LastNumber() - limit : after;
        return database.Query(Sql, ReadRejection, afterNumber, limit);
    }

    public void Add(List<NewRejection> rejections)
    {
        if (rejections.Count == 0)
            return;

        const string InsertSql = "INSERT INTO site.rejections VALUES ($1, $2, $3, $4)";
        var number = LastNumber();
        foreach (var (at, message) in rejections)
        {
            number++;
            database.Execute(InsertSql, number, at.ToUnixTimeTicks(), message.Cause, message.Fields);
        }

        if (number > MaxKept)
            database.Execute("DELETE FROM site.rejections WHERE number <= $1", number - MaxKept);
    }

    private static Rejection ReadRejection(DbDataReader row) => new()
    {
        Number = row.GetInt64(0),
        At = Instant.FromUnixTimeTicks(row.GetInt64(1)),
        Cause = row.GetString(2),
        Event = JsonElement.Parse(row.GetString(3)),
    };

    private long LastNumber() => database.QueryNumber("SELECT MAX(number) FROM site.rejections");
}
