using System.Security.Cryptography;
using System.Text;
using Hospital.DecisionEngine.Journal;
using Hospital.Policies.Input;
using Npgsql;

namespace Hospital.Adapters.Sql;

/// <summary>A PostgreSQL database with one schema for each site. All sites share one pool of connections.</summary>
internal sealed class PostgresStore : SqlStore
{
    private const string SchemaPrefix = "hospital_";
    private const int MaxConnections = 20;

    /// <summary>PostgreSQL's limit. A longer name is made of the start of the site's id, and a hash of all of it.</summary>
    private const int MaxSchemaNameLength = 63;
    private const int ShortenedIdLength = 40;
    private const int IdHashBytes = 6;

    /// <summary>A connection that is only half open fails after this long, which is about when a standby takes the site.</summary>
    private const int WriterTimeoutSeconds = 5;

    private readonly NpgsqlDataSource _dataSource;
    private readonly int _writerTimeoutSeconds;

    public PostgresStore(string connectionString)
    {
        try
        {
            var settings = SettingsFrom(connectionString);
            _dataSource = NpgsqlDataSource.Create(settings);
            _writerTimeoutSeconds = IsSet(settings, "Command Timeout") ? settings.CommandTimeout : WriterTimeoutSeconds;
            Name = $"PostgreSQL at {settings.Host}:{settings.Port}";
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
        // A site's id is the comment on its schema if there is one, and otherwise what follows the prefix.
        using var database = Connect(site: "");
        return database.Query(
            "SELECT COALESCE(obj_description(oid, 'pg_namespace'), substr(nspname, 10)) FROM pg_namespace "
            + "WHERE starts_with(nspname, $1) ORDER BY 1",
            row => row.GetString(0),
            SchemaPrefix);
    }

    public override IJournal Open(string site)
    {
        var database = ConnectAndPrepare(site, connected => PrepareToWrite(connected, site));
        return new SqlJournal(database, lease: new PostgresLease(database));
    }

    public override IJournal OpenWhenReachable(string site)
    {
        var database = Connect(site);
        database.TimeoutSeconds = _writerTimeoutSeconds;
        return new SqlJournal(database, lease: new PostgresLease(database)) { Preparation = () => PrepareToWrite(database, site) };
    }

    public override bool HasWriter(string site)
    {
        using var database = Connect(site);
        return new PostgresLease(database).IsHeldByAnybody();
    }

    public override void Dispose()
    {
        _dataSource.Dispose();
        base.Dispose();
    }

    // When one connection is dead the others in the pool are too, and each would take as long to find out.
    protected override Database Connect(string site) =>
        new(_dataSource.CreateConnection(), Schema.Postgres(SchemaNameOf(site)), Name) { OnUnreachable = _dataSource.Clear };

    private static NpgsqlConnectionStringBuilder SettingsFrom(string connectionString)
    {
        var settings = new NpgsqlConnectionStringBuilder(connectionString) { MaxAutoPrepare = 200, AutoPrepareMinUsages = 2 };
        settings.ApplicationName ??= "hospital";
        settings.MaxPoolSize = Math.Min(settings.MaxPoolSize, MaxConnections);
        if (settings.GssEncryptionMode == GssEncryptionMode.Prefer)
            settings.GssEncryptionMode = GssEncryptionMode.Disable;

        // Nothing is set for longer than a transaction, so there is nothing to reset.
        settings.NoResetOnClose = true;
        if (!IsSet(settings, "Timeout"))
            settings.Timeout = WriterTimeoutSeconds;

        // Asking a silent server to cancel a statement only adds to the wait.
        if (!IsSet(settings, "Cancellation Timeout"))
            settings.CancellationTimeout = -1;

        return settings;
    }

    private static bool IsSet(NpgsqlConnectionStringBuilder settings, string key) => settings.ShouldSerialize(key);

    private static void PrepareToWrite(Database database, string site)
    {
        Schema.Migrate(database);
        if (!FitsInSchemaName(site))
            database.Execute($"COMMENT ON SCHEMA \"{SchemaNameOf(site)}\" IS '{site}'");
    }

    private static bool FitsInSchemaName(string site) => SchemaPrefix.Length + site.Length <= MaxSchemaNameLength;

    /// <summary>A site's id holds only letters, digits, hyphens and underscores, so it is safe within quotes.</summary>
    private static string SchemaNameOf(string site)
    {
        if (FitsInSchemaName(site))
            return SchemaPrefix + site;

        var hash = SHA256.HashData(Encoding.UTF8.GetBytes(site));
        return SchemaPrefix + site[..ShortenedIdLength] + Convert.ToHexStringLower(hash.AsSpan(0, IdHashBytes));
    }
}
