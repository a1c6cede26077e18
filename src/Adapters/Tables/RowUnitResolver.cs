using Hospital.Adapters.Feeds;
using Hospital.Policies.Input;

namespace Hospital.Adapters.Tables;

/// <summary>Finds the unit of each row of a visit table.</summary>
internal sealed class RowUnitResolver(Columns columns, FeedRules rules, FileImport import)
{
    // With no site file, the first spelling of a name gives the id for all others.
    private readonly Dictionary<string, string?> _idByName = new(StringComparer.OrdinalIgnoreCase);

    /// <returns>The unit's id; null for a row that was rejected.</returns>
    public string? ResolveOrReject(VisitRow row)
    {
        if (!columns.Has(ColumnRole.Unit))
        {
            return rules.DefaultUnit
                ?? throw import.Error("the table has no unit column, and the site has several units; choose one with --unit.");
        }

        if (row.Unit is not null && IdOf(row.Unit) is { } id)
            return id;

        var value = row.Unit is null ? "empty" : $"{MessageText.Quote(row.Unit)}, which is not a unit of the site";
        import.Reject(row.Line, $"{columns.NameOf(ColumnRole.Unit)} is {value}.");
        return null;
    }

    private string? IdOf(string name)
    {
        if (!_idByName.TryGetValue(name, out var id))
        {
            id = rules.UnitSpelled(name);
            _idByName[name] = id;
        }

        return id;
    }
}
