namespace Hospital.DecisionEngine.Packing;

/// <summary>A visit in one unit, by its number among the <see cref="PackedEvents.Visits"/>.</summary>
internal readonly record struct UnitVisit(string Unit, int Number);

/// <summary>The rows of each visit's events and of the censuses that list it, as chains from the latest back.</summary>
internal sealed class VisitRows(PackedEvents packed)
{
    // The first link is never used, so that a visit with no chain needs no entry.
    private const int NoLink = 0;

    private readonly ChunkedList<Link> _links = new() { [NoLink] = default };
    private readonly ChunkedList<int> _lastLinkByVisit = new();
    private readonly ChunkedList<FirstRow> _firstRows = new();

    /// <summary>Of <see cref="Visits"/>.</summary>
    public int Count => _firstRows.Count;

    public void Add(int visit, int row)
    {
        var lastLink = _lastLinkByVisit[visit];
        var isNewInUnit = LatestLinkIn(UnitOf(row), from: lastLink) == NoLink;
        if (isNewInUnit)
            _firstRows.Add(new FirstRow(visit, row));

        _lastLinkByVisit[visit] = _links.Add(new Link(row, lastLink));
    }

    /// <summary>In the order in which they were first added.</summary>
    public IEnumerable<UnitVisit> Visits()
    {
        for (var index = 0; index < _firstRows.Count; index++)
        {
            var first = _firstRows[index];
            yield return new UnitVisit(UnitOf(first.Row), first.Visit);
        }
    }

    public IEnumerable<int> LatestFirst(UnitVisit visit)
    {
        var link = LatestLinkIn(visit.Unit, from: _lastLinkByVisit[visit.Number]);
        while (link != NoLink)
        {
            yield return _links[link].Row;
            link = LatestLinkIn(visit.Unit, from: _links[link].Previous);
        }
    }

    /// <summary>In all units.</summary>
    public IEnumerable<int> LatestFirst(int visit)
    {
        for (var link = _lastLinkByVisit[visit]; link != NoLink; link = _links[link].Previous)
            yield return _links[link].Row;
    }

    // One chain runs through all the units that know the visit's id.
    private int LatestLinkIn(string unit, int from)
    {
        var link = from;
        while (link != NoLink && UnitOf(_links[link].Row) != unit)
            link = _links[link].Previous;

        return link;
    }

    private string UnitOf(int row) => packed.ShapeOf(row).Unit!;

    private readonly record struct Link(int Row, int Previous);

    private readonly record struct FirstRow(int Visit, int Row);
}
