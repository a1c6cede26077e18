using Hospital.Adapters.Tables.Cells;
using Hospital.Policies.Input;

namespace Hospital.Adapters.Tables.Headers;

/// <summary>Which of a table's columns play which role.</summary>
internal sealed class Columns(TableHeader header, IReadOnlyDictionary<ColumnRole, string> map)
{
    private static readonly ColumnRole[] AllRoles = Enum.GetValues<ColumnRole>();

    private readonly Column?[] _byRole = new Column?[AllRoles.Length];

    public TableHeader Header => header;

    /// <summary>Of the header's cells, whether or not they have a role.</summary>
    public int Count => header.Names.Length;

    /// <summary>What the columns suggest. Only the whole table shows whether its ids repeat, as those of a log or of moves do.</summary>
    public TableShape Shape { get; set; }

    public ArrivalKind ArrivalKind { get; set; }

    /// <summary>The arrivals are plain numbers, which were taken for a spreadsheet's dates.</summary>
    public bool ArrivalsAreSerials { get; set; }

    public UnusedColumns Unused { get; set; } = new();

    public IEnumerable<ColumnRole> Roles => AllRoles.Where(Has);

    /// <summary>Then its values tell which rows belong together, and are not kept.</summary>
    public bool VisitIsPerson => this[ColumnRole.Visit] is { } visit && ColumnNames.IdentifiesPerson(visit.Header);

    public Column? this[ColumnRole role]
    {
        get => _byRole[(int)role];
        set => _byRole[(int)role] = value;
    }

    /// <summary>A role as <c>--map</c> spells it.</summary>
    public static string RoleName(ColumnRole role) => role.ToString().ToLowerInvariant();

    public bool Has(ColumnRole role) => this[role] is not null;

    /// <summary>Looks for a role's column only if it has none yet, and the user has said nothing of it.</summary>
    public void AssignUnlessMapped(ColumnRole role, Func<Column?> find)
    {
        if (!map.ContainsKey(role))
            this[role] ??= find();
    }

    /// <summary>Whether a column has no role yet, alone or as another's date.</summary>
    public bool IsFree(Column column) => !_byRole.Any(taken => taken is not null && taken.Indexes.Contains(column.Index));

    public string NameOf(ColumnRole role) => MessageText.Printable(this[role]!.Name);

    /// <summary>Whether a row is too short to reach a role's column.</summary>
    public bool EndsBefore(Row row, ColumnRole role) =>
        this[role] is { } column && Math.Max(column.Index, column.Date?.Index ?? 0) >= row.Cells.Length;

    /// <summary>A cell's trimmed text; null where the column or the value is missing.</summary>
    public string? Read(Row row, ColumnRole role) => this[role]?.Read(row);

    /// <summary>Tells the user which columns were taken, and which were not.</summary>
    public string Describe()
    {
        var taken = string.Join(", ", Roles.Select(role => $"{RoleName(role)}={NameOf(role)}{DescribeForm(this[role]!)}"));
        var unused = header.Columns.Where(IsFree).Select(column => column.Header).ToList();
        if (unused.Count == 0)
            return $"took {taken}.";

        return $"took {taken}; left out {MessageText.Printable(string.Join(", ", unused))}, which play no role.";
    }

    private static string DescribeForm(Column column) => column.Form switch
    {
        TimeForm.Elapsed => $" ({column.Unit?.Name ?? "time"} from arrival)",
        TimeForm.Hour => " (whole hours of the day)",
        _ => "",
    };
}
