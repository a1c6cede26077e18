using Hospital.Adapters.Feeds;

namespace Hospital.Adapters.Tables.Headers;

/// <summary>Gives a table's columns their roles: as the user says, and otherwise by their names and their first values.</summary>
internal sealed class ColumnFinder
{
    private static readonly ColumnRole[] Steps = [ColumnRole.Triage, ColumnRole.Admission, ColumnRole.Request, ColumnRole.Departure];

    private readonly TableHeader _header;
    private readonly ColumnSample _sample;
    private readonly TableOptions _options;
    private readonly FileImport _import;
    private readonly Columns _columns;
    private readonly TimeColumnSearch _times;
    private readonly LabelColumnFinder _labels;
    private readonly ArrivalColumnFinder _arrival;

    public ColumnFinder(TableHeader header, ColumnSample sample, TableOptions options, FileImport import)
    {
        _header = header;
        _sample = sample;
        _options = options;
        _import = import;
        _columns = new Columns(header, options.Map);
        _times = new TimeColumnSearch(header, sample, _columns);
        _labels = new LabelColumnFinder(header, sample, _columns);
        _arrival = new ArrivalColumnFinder(header, sample, _columns, _times);
    }

    /// <summary>It may be a second file, which needs no arrivals.</summary>
    private bool MayAddToAnotherTable => _options.HasSeveralFiles && _columns.Has(ColumnRole.Visit);

    public Columns Find()
    {
        AssignNamedByUser();
        AssignLabels();
        var shapes = new ShapeFinder(_sample, _columns, _times, _labels, _options);
        shapes.AssignLog(_import);
        AssignArrival();
        InterpretNamedSteps();
        if (_columns.Shape != TableShape.Log)
            new StepColumnFinder(_header, _sample, _columns, _times, _options).Assign(_import);

        _columns.AssignUnlessMapped(ColumnRole.Class, _labels.Class);
        shapes.AssignUnitAndMoves();

        // A name that the user mistyped is reported once every file is read.
        if (_options.Map.Count == 0 && _columns.Roles.All(role => role == ColumnRole.Visit))
            throw _arrival.NotFoundError(_import);

        _columns.Unused = UnusedColumns.Find(_header, _sample, _columns, _times);
        return _columns;
    }

    private void AssignNamedByUser()
    {
        foreach (var (role, name) in _options.Map.Where(named => named.Value.Length > 0))
        {
            _columns[role] = MappedColumn.Find(_header, name);
            if (!_columns.Has(role) && !_options.HasSeveralFiles)
                throw MappedColumn.NotFoundError(role, name, _header.Names, _import);
        }

        if (_columns[ColumnRole.Class] is { } patientClass && ColumnNames.IdentifiesPerson(patientClass.Header))
            throw _import.Error($"{_columns.NameOf(ColumnRole.Class)} identifies a person, so it cannot be the class.");
    }

    private void AssignLabels()
    {
        // The name that the user gave may be the other table's.
        if (_options.Map.GetValueOrDefault(ColumnRole.Visit) != "")
            _columns[ColumnRole.Visit] ??= _labels.Visit();

        _columns.AssignUnlessMapped(ColumnRole.Area, _labels.Area);
        _columns.AssignUnlessMapped(ColumnRole.Outcome, _labels.Outcome);
        _columns.AssignUnlessMapped(ColumnRole.Left, _labels.Left);
    }

    private void AssignArrival()
    {
        if (_columns[ColumnRole.Arrival] is { } named)
            _columns[ColumnRole.Arrival] = _times.WithDayOfVisit(_times.AsClockTime(named));
        else if (!_options.Map.ContainsKey(ColumnRole.Arrival))
            _arrival.Assign();

        if (!_columns.Has(ColumnRole.Arrival) && !MayAddToAnotherTable)
        {
            if (_options.Map.GetValueOrDefault(ColumnRole.Arrival) is { Length: > 0 } name)
                throw MappedColumn.NotFoundError(ColumnRole.Arrival, name, _header.Names, _import);

            _arrival.AssignLastResort(_import);
            if (!_columns.Has(ColumnRole.Arrival))
                throw _arrival.NotFoundError(_import);
        }

        _arrival.CheckNumbersAreDates(_import);
    }

    private void InterpretNamedSteps()
    {
        foreach (var role in Steps.Where(role => _columns.Has(role) && _options.Map.ContainsKey(role)))
        {
            var column = _times.AsClockOrElapsed(_columns[role]!);
            _columns[role] = column;
            if (column.Unit is null && _sample.HoldsNumbers(column) && _sample.DetailOf(column) == TimeDetail.NotTime)
            {
                var name = _columns.NameOf(role);
                throw _import.Error(
                    $"{name} holds numbers, and its name gives no unit; if they count from the arrival, "
                    + $"give --map {Columns.RoleName(role)}={name}:minutes, or :hours, :days or :seconds.");
            }
        }
    }
}
