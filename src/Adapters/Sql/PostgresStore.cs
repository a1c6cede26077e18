using System.Security.Cryptography;
using System.Text;
using Hospital.DecisionEngine.Journal;
using Hospital.Policies.Input;
using Npgsql;

namespace Hospital.Adapters.Sql;

/// <summary>A PostgreSQL database with one schema for each site. All sites share one pool of connections.</summary>
internal sealed class PostgresStore : SqlStore
{
    private const string Prefix = "hospital_";
    private const int LongestName = 63;

    private readonly NpgsqlDataSource _source;

    public PostgresStore(string connectionString)
    {
        try
        {
            var settings = new NpgsqlConnectionStringBuilder(connectionString) { MaxAutoPrepare = 200, AutoPrepareMinUsages = 2 };
            settings.ApplicationName ??= "hospital";
            settings.MaxPoolSize = Math.Min(settings.MaxPoolSize, 20);
            settings.GssEncryptionMode = settings.GssEncryptionMode == GssEncryptionMode.Prefer
                ? GssEncryptionMode.Disable
                : settings.GssEncryptionMode;
            (_source, Name) = (NpgsqlDataSource.Create(settings), $"PostgreSQL at {settings.Host}:{settings.Port}");
        }
        catch (Exception error) when (error is ArgumentException or FormatException or KeyNotFoundException)
        {
            // The driver's own message may quote a password.
            throw new InvalidInputException("the PostgreSQL connection string must look like \"Host=…;Database=…;Username=…;Password=…\".");
        }
    }

    public override string Name { get; }

    public override IReadOnlyList<string> Sites()
    {
        using var database = Connect("");
        return database.Query(
            "SELECT COALESCE(obj_description(oid, 'pg_namespace'), substr(nspname, 10)) FROM pg_namespace WHERE starts_with(nspname, "
                + "$1) ORDER BY 1",
            row => row.GetString(0),
            Prefix);
    }

    public override IJournal Open(string site)
    {
        var database = Prepared(site, opened =>
        {
            Schema.Migrate(opened);
            if (Prefix.Length + site.Length > LongestName)
                opened.Execute($"COMMENT ON SCHEMA \"{SchemaOf(site)}\" IS '{site}'");
        });
        return new SqlJournal(database, fence: new PostgresLease(database));
    }

    public override void Dispose()
    {
        _source.Dispose();
        base.Dispose();
    }

    protected override Database Connect(string site) => new(_source.CreateConnection(), Schema.Postgres(SchemaOf(site)), Name);

    // A site's id holds only letters, digits, hyphens and underscores, so it is safe within quotes.
    private static string SchemaOf(string site) => Prefix + (Prefix.Length + site.Length <= LongestName
        ? site
        : site[..40] + Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(site)), 0, 6));
}
