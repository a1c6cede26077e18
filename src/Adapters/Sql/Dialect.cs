namespace Hospital.Adapters.Sql;

/// <summary>What differs between SQLite and PostgreSQL.</summary>
/// <param name="TablePrefix">Replaces <c>site.</c> before each table's name.</param>
/// <param name="IsPostgres">Its parameters have no names, and its connection goes back to a pool between uses.</param>
/// <param name="BeginWrite">Starts a transaction that writes.</param>
/// <param name="BeginRead">Starts one that sees a single moment throughout.</param>
/// <param name="Migrations">Each makes the next format.</param>
internal sealed record Dialect(string TablePrefix, bool IsPostgres, string BeginWrite, string BeginRead, IReadOnlyList<string> Migrations)
{
    public int LatestFormat => Migrations.Count;
}
