using Hospital.Adapters.Feeds;
using Hospital.Policies.Input;

namespace Hospital.Adapters.Tables;

/// <summary>Gives a visit table's columns their roles: as the user says, and otherwise by their names.</summary>
/// <param name="header">The table's header.</param>
/// <param name="firstRows">Some rows, so that a column called "bed" or "triage" is taken for a time only if it holds times.</param>
/// <param name="options">What the user has said.</param>
/// <param name="import">The table's file.</param>
internal sealed class ColumnFinder(TableHeader header, IEnumerable<Row> firstRows, TableOptions options, FileImport import)
{
    private const int RowsSampled = 200;
    private const int MaxNamesListed = 40;

    // A cell with more may be a record number or a birth date, which a message must not quote.
    private const int MaxDigitsInName = 3;

    private readonly Columns _columns = new(header);
    private readonly List<Row> _sample = [.. firstRows.Take(RowsSampled)];

    public Columns Find()
    {
        AssignNamedByUser();
        AssignByUsualNames();
        AssignTriageLevelsAsClass();
        if (!_columns.Has(ColumnRole.Arrival))
            AssignAdmissionAsArrival();
        if (!_columns.Has(ColumnRole.Arrival))
            throw NoArrivalError();

        return _columns;
    }

    private void AssignNamedByUser()
    {
        foreach (var (role, name) in options.Map.Where(named => named.Value.Length > 0))
        {
            var mayBeInAnotherFile = role == ColumnRole.Class && options.HasSeveralFiles;
            _columns[role] = header.Find(name);
            if (!_columns.Has(role) && !mayBeInAnotherFile)
                throw NoSuchColumnError(role, name);
        }
    }

    private void AssignByUsualNames()
    {
        var namedByUser = _columns.IndexesInUse();
        foreach (var role in Enum.GetValues<ColumnRole>().Except(options.Map.Keys))
        {
            var candidates = header.FindByUsualNames(role).Where(column => !namedByUser.Contains(column.Index));
            var mustHoldTimes = role is ColumnRole.Triage or ColumnRole.Admission or ColumnRole.Request;
            _columns[role] = mustHoldTimes ? candidates.FirstOrDefault(HoldsTimes) : candidates.FirstOrDefault();
        }
    }

    /// <summary>A column called just "triage" holds either the time of triage or its result.</summary>
    private void AssignTriageLevelsAsClass()
    {
        if (_columns.Has(ColumnRole.Class) || options.Map.ContainsKey(ColumnRole.Class))
            return;

        if (header.Find("triage") is { } column && !HoldsTimes(column))
            _columns[ColumnRole.Class] = column;
    }

    /// <summary>A ward's export has an admission and no arrival: its patients are in a bed from the start.</summary>
    private void AssignAdmissionAsArrival()
    {
        _columns[ColumnRole.Arrival] = _columns[ColumnRole.Admission];
        _columns[ColumnRole.Admission] = null;
    }

    // Most values, not all: a broken row is reported by its line later.
    private bool HoldsTimes(Column column)
    {
        var reader = new TimeCellReader();
        var values = _sample.Select(column.Read).OfType<string>().ToList();
        var timeCount = values.Count(value => reader.Read(value) is not null);
        return 2 * timeCount >= values.Count;
    }

    private InvalidInputException NoSuchColumnError(ColumnRole role, string name)
    {
        var hint = header.HoldsDate() ? "the table seems to have no header." : MessageText.Suggest(name, header.Names);
        return import.Error($"there is no column {MessageText.Quote(name)} for --map {Columns.RoleName(role)}; {hint}");
    }

    private InvalidInputException NoArrivalError()
    {
        var cause = "no column holds the arrival time; name it with --map arrival=COLUMN. "
            + $"The table starts with {MessageText.Count(header.Cells.Count, "column")}";
        if (header.HoldsDate() || header.Cells.Any(HoldsLongNumber))
            return import.Error($"{cause}, and seems to have no header.");

        var names = header.Cells.Take(MaxNamesListed).Select(MessageText.Quote);
        return import.Error($"{cause}: {string.Join(", ", names)}.");
    }

    private static bool HoldsLongNumber(string cell) => cell.Count(char.IsAsciiDigit) > MaxDigitsInName;
}
