using System.Runtime.InteropServices;
using Hospital.DecisionEngine.Events;
using NodaTime;

namespace Hospital.DecisionEngine.Packing;

/// <summary>Events with distinct ids, each in a numbered row. Reading changes nothing, so several threads may do it.</summary>
/// <remarks>A long history is nearly all visit events. They are kept as a few numbers, and made anew each time that one is read.</remarks>
internal sealed class PackedEvents
{
    private const int None = -1;

    private readonly ChunkedList<Row> _rows = new();
    private readonly EventShapes _shapes = new();
    private readonly PackedTexts _ids = new();
    private readonly TextLookup _rowsById;
    private readonly Dictionary<int, UnitEvent> _otherEventsByRow = [];

    // Apart from the rows, since most histories have none.
    private readonly ChunkedList<PackedInstant> _expectedAtByRow = new();

    public PackedEvents() => _rowsById = new TextLookup(IdOf);

    public int Count => _rows.Count;

    /// <summary>Every visit that an event is about, or that a census lists.</summary>
    public VisitNumbers Visits { get; } = new();

    public UnitEvent this[int row]
    {
        get
        {
            var packed = _rows[row];
            var shape = _shapes[packed.Shape];
            if (!shape.IsOfVisitEvent)
                return _otherEventsByRow[row];

            var visit = Visits.IdOf(packed.Visit);
            var id = shape.IdSuffix is null ? _ids[packed.Id] : visit + shape.IdSuffix;
            Instant? expectedAt = shape.Kind == EventKind.ExpectedDischarge ? _expectedAtByRow[row].Unpack() : null;
            return shape.ToVisitEvent(id, packed.At.Unpack(), visit, expectedAt);
        }
    }

    /// <summary>The events under a list, if it is a packed one, so that they need not be kept twice. Otherwise none.</summary>
    public static PackedEvents SharedWith(IEnumerable<UnitEvent> events) => (events as PackedEventList)?.Packed ?? new PackedEvents();

    /// <summary>Keeps an event, unless one with its id is already here.</summary>
    /// <returns>The row of the one that is kept.</returns>
    public int Add(UnitEvent unitEvent)
    {
        if (RowOf(unitEvent.Id) is { } taken)
            return taken;

        var row = _rowsById.Add(unitEvent.Id);
        Write(row, unitEvent);
        return row;
    }

    /// <summary>Keeps an event, in place of any that has its id.</summary>
    public void AddOrReplace(UnitEvent unitEvent) => Write(RowOf(unitEvent.Id) ?? _rowsById.Add(unitEvent.Id), unitEvent);

    public IEnumerable<UnitEvent> InOrderAdded() => Enumerable.Range(0, Count).Select(row => this[row]);

    public int? RowOf(string id) => _rowsById.Find(id);

    public string IdOf(int row)
    {
        var packed = _rows[row];
        return _shapes[packed.Shape].IdSuffix is { } suffix ? Visits.IdOf(packed.Visit) + suffix : _ids[packed.Id];
    }

    public PackedInstant TimeOf(int row) => _rows[row].At;

    public EventShape ShapeOf(int row) => _shapes[_rows[row].Shape];

    /// <returns>One of <see cref="Visits"/>; null unless the row is a visit event.</returns>
    public int? VisitOf(int row) => _rows[row].Visit == None ? null : _rows[row].Visit;

    public void RenameUnit(string from, string to)
    {
        _shapes.RenameUnit(from, to);
        foreach (var unitEvent in _otherEventsByRow.Values.Where(unitEvent => unitEvent.Unit == from))
            unitEvent.AssignUnit(to);
    }

    private void Write(int row, UnitEvent unitEvent)
    {
        var shape = _shapes.FindOrAdd(unitEvent);
        var id = _shapes[shape].IdSuffix is null ? _ids.Add(unitEvent.Id) : None;
        var visit = unitEvent is VisitEvent visitEvent ? Visits.FindOrAdd(visitEvent.Visit) : None;
        _rows[row] = new Row(PackedInstant.Of(unitEvent.At), shape, visit, id);

        if (unitEvent is ExpectedDischarge expected)
            _expectedAtByRow[row] = PackedInstant.Of(expected.When);
        if (unitEvent is not VisitEvent)
            _otherEventsByRow[row] = unitEvent;
        if (unitEvent is CensusTaken census)
            NumberVisitsIn(census);
    }

    private void NumberVisitsIn(CensusTaken census)
    {
        foreach (var visit in census.PatientsByVisit.Keys)
            Visits.FindOrAdd(visit);
    }

    [StructLayout(LayoutKind.Sequential, Pack = 1)]
    private readonly record struct Row(PackedInstant At, int Shape, int Visit, int Id);
}
