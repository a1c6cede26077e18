using System.CommandLine;
using Hospital.Adapters.Sql;
using Hospital.Policies.Input;

namespace Hospital.Host.Commands;

/// <summary>The options that find the store.</summary>
internal sealed class StoreArguments
{
    private readonly Option<string?> _data =
        CommonOptions.Text("--data", "DIR", "The directory of the journal.").OrVariable("hospital-data");

    private readonly Option<string?> _postgres = CommonOptions.Text(
        "--postgres", "STRING", "Keeps the journal in PostgreSQL instead: Host=…;Database=…;Username=…;Password=…").OrVariable();

    public StoreArguments(Command command)
    {
        command.Add(_data);
        command.Add(_postgres);
    }

    /// <summary>The id of a store's one site, for a command that was given no site file.</summary>
    public static string OnlySiteId(SqlStore store)
    {
        var ids = store.Sites();
        if (ids.Count == 0)
            throw store.NoJournalError();
        if (ids.Count > 1)
            throw new InvalidInputException($"{store.Name} holds the sites {string.Join(", ", ids)}; choose one with --site FILE.");

        return ids[0];
    }

    public bool IsOnCommandLine(ParseResult parsed) => parsed.IsOnCommandLine(_data) || parsed.IsOnCommandLine(_postgres);

    /// <summary>The command line outranks the variables; between those, PostgreSQL comes first.</summary>
    public SqlStore Open(ParseResult parsed)
    {
        var hasDataOption = parsed.IsOnCommandLine(_data);
        if (hasDataOption && parsed.IsOnCommandLine(_postgres))
            throw new InvalidInputException("give --data or --postgres, and not both.");

        if (!hasDataOption && parsed.GetValueOrVariable(_postgres) is { } connectionString)
            return new PostgresStore(connectionString);

        return new SqliteStore(parsed.GetValueOrVariable(_data)!);
    }
}
