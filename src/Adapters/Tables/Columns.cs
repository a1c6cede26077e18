using Hospital.Policies.Input;

namespace Hospital.Adapters.Tables;

/// <summary>Which of a table's columns play which role.</summary>
internal sealed class Columns(TableHeader header)
{
    private static readonly ColumnRole[] Roles = Enum.GetValues<ColumnRole>();

    private readonly Column?[] _byRole = new Column?[Roles.Length];

    /// <summary>Of the header's cells, whether or not they have a role.</summary>
    public int Count => header.Names.Length;

    public Column? this[ColumnRole role]
    {
        get => _byRole[(int)role];
        set => _byRole[(int)role] = value;
    }

    /// <summary>A role as <c>--map</c> spells it.</summary>
    public static string RoleName(ColumnRole role) => role.ToString().ToLowerInvariant();

    public bool Has(ColumnRole role) => this[role] is not null;

    public HashSet<int> IndexesInUse() => [.. _byRole.OfType<Column>().SelectMany(column => column.Indexes)];

    public string NameOf(ColumnRole role)
    {
        var names = this[role]!.Indexes.Select(index => header.Names[index]);
        return MessageText.Printable(string.Join('+', names));
    }

    /// <summary>Whether a row is too short to reach a role's column.</summary>
    public bool EndsBefore(Row row, ColumnRole role) => this[role] is { } column && column.Indexes.Max() >= row.Cells.Length;

    /// <summary>A cell's trimmed text; null where the column or the value is missing.</summary>
    public string? Read(Row row, ColumnRole role)
    {
        var value = this[role]?.Read(row);
        return value is null && role == ColumnRole.Departure ? ReadDepartureDate(row) : value;
    }

    /// <summary>Tells the user which columns were taken, and which were not.</summary>
    public string Describe()
    {
        var taken = string.Join(", ", Roles.Where(Has).Select(role => $"{RoleName(role)}={NameOf(role)}"));
        var inUse = IndexesInUse();
        var unused = header.Names.Where((name, index) => name.Length > 0 && !inUse.Contains(index)).ToList();
        if (unused.Count == 0)
            return $"took {taken}.";

        return $"took {taken}; left out {MessageText.Printable(string.Join(", ", unused))}, which play no role.";
    }

    /// <summary>A date with no time still shows that the patient left, unless its column is the arrival's too.</summary>
    private string? ReadDepartureDate(Row row)
    {
        if (this[ColumnRole.Departure]?.DateIndex is not { } dateIndex)
            return null;

        var arrivalDateIndex = this[ColumnRole.Arrival]!.Indexes[0];
        return dateIndex == arrivalDateIndex ? null : row.ValueAt(dateIndex);
    }
}
