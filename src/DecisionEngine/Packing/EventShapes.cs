using Hospital.DecisionEngine.Events;

namespace Hospital.DecisionEngine.Packing;

/// <summary>Numbers the shapes of events from 0, and keeps each once.</summary>
internal sealed class EventShapes
{
    // A table's ids have five suffixes. A feed may end each id with a serial number, which would give each event a shape of its own.
    private const int MaxIdSuffixes = 32;

    private readonly List<EventShape> _shapes = [];
    private readonly Dictionary<EventShape, int> _numbers = [];
    private readonly HashSet<string> _idSuffixes = [];

    public EventShape this[int number] => _shapes[number];

    public int FindOrAdd(UnitEvent unitEvent)
    {
        var shape = EventShape.Of(unitEvent) with { IdSuffix = CommonIdSuffix(unitEvent) };
        if (_numbers.TryGetValue(shape, out var known))
            return known;

        _numbers.Add(shape, _shapes.Count);
        _shapes.Add(shape);
        return _shapes.Count - 1;
    }

    public void RenameUnit(string from, string to)
    {
        for (var number = 0; number < _shapes.Count; number++)
        {
            var shape = _shapes[number];
            if (shape.Unit != from)
                continue;

            _numbers.Remove(shape);
            _shapes[number] = shape with { Unit = to };
        }
    }

    private string? CommonIdSuffix(UnitEvent unitEvent)
    {
        if (unitEvent is not VisitEvent visitEvent || !visitEvent.Id.StartsWith(visitEvent.Visit, StringComparison.Ordinal))
            return null;

        var suffix = visitEvent.Id[visitEvent.Visit.Length..];
        if (_idSuffixes.Count < MaxIdSuffixes)
            _idSuffixes.Add(suffix);

        return _idSuffixes.Contains(suffix) ? suffix : null;
    }
}
