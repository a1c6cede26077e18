using Hospital.Adapters.Feeds;
using Hospital.Adapters.Tables.Cells;
using Hospital.Adapters.Tables.Headers;
using Hospital.Policies.Input;

namespace Hospital.Adapters.Tables.Stays;

/// <summary>Finds the unit that a row names.</summary>
internal sealed class RowUnitResolver(Columns columns, FeedRules rules, FileImport import)
{
    // With no site file, the first spelling of a name gives the id for all others.
    private readonly Dictionary<string, string?> _idByName = new(StringComparer.OrdinalIgnoreCase);

    /// <returns>Null for a row that was not used.</returns>
    public Stay? ResolveOrReject(Stay stay)
    {
        if (!columns.Has(ColumnRole.Unit))
        {
            var unit = rules.DefaultUnit
                ?? throw import.Error("the table has no unit column, and the site has several units; choose one with --unit.");
            return stay with { Unit = unit };
        }

        var name = stay.Labels.Unit;
        if (name is not null && IdOf(name) is { } id)
            return stay with { Unit = id };

        if (name is null && stay.Departure is null && stay.Labels.Activity is { } activity && ActivityWords.IsDischarge(activity))
        {
            import.NoteAtLine(stay.Line, "a row that only marks a discharge was passed over");
            return null;
        }

        var value = name is null ? "empty" : $"{MessageText.Quote(name)}, which is not a unit of the site";
        import.Reject(stay.Line, $"{columns.NameOf(ColumnRole.Unit)} is {value}.");
        return null;
    }

    /// <summary>By the site file's places, or else by its own name; null for a place in none of the site's units.</summary>
    public string? IdOf(string name)
    {
        if (!_idByName.TryGetValue(name, out var id))
        {
            id = rules.RuleFor(name)?.Unit ?? rules.UnitSpelled(name);
            _idByName[name] = id;
        }

        return id;
    }
}
