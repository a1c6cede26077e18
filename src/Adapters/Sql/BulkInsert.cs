namespace Hospital.Adapters.Sql;

/// <summary>Inserts many rows. PostgreSQL gets each column as an array in one statement, since each statement is a round trip.</summary>
internal static class BulkInsert
{
    /// <param name="database">In a transaction.</param>
    /// <param name="table">Without its prefix.</param>
    /// <param name="columns">In the table's order and of one length, each of <c>long</c>, <c>string</c> or <c>byte[]</c>.</param>
    public static void Insert(this Database database, string table, params Array[] columns)
    {
        var rowCount = columns[0].Length;
        if (rowCount == 0)
            return;

        if (database.Dialect.IsPostgres)
        {
            database.Execute($"INSERT INTO site.{table} SELECT * FROM unnest({Parameters(columns.Length)})", [.. columns]);
            return;
        }

        var sql = RowSql(table, columns.Length);
        var values = new object?[columns.Length];
        for (var row = 0; row < rowCount; row++)
        {
            for (var column = 0; column < columns.Length; column++)
                values[column] = columns[column].GetValue(row);

            database.Execute(sql, values);
        }
    }

    public static TValue[] Column<TRow, TValue>(this IEnumerable<TRow> rows, Func<TRow, TValue> value) => [.. rows.Select(value)];

    /// <summary>The statement that inserts one row.</summary>
    public static string RowSql(string table, int columnCount) => $"INSERT INTO site.{table} VALUES ({Parameters(columnCount)})";

    private static string Parameters(int count) => string.Join(", ", Enumerable.Range(1, count).Select(number => $"${number}"));
}
