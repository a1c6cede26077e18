using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.State;
using NodaTime;

namespace Hospital.DecisionEngine.Statements;

/// <summary>The stored events of one visit id, sorted by who gave them and who took them back.</summary>
internal sealed class RecordedVisit
{
    /// <summary>Starts the id of each event that is derived from statements.</summary>
    public const string DerivedPrefix = "stated:";

    private readonly IVisitRecords _records;
    private readonly string _visit;
    private readonly List<UnitEvent> _standing = [];
    private readonly List<UnitEvent> _fromOthers = [];
    private readonly List<UnitEvent> _retractedByOthers = [];

    public RecordedVisit(IVisitRecords records, string visit)
    {
        _records = records;
        _visit = visit;
        foreach (var unitEvent in records.Units.SelectMany(unit => records.History.About(new EventKey(EventKeyKind.Visit, unit, visit))))
            Sort(unitEvent);
    }

    public IEnumerable<VisitEvent> Standing => _standing.OfType<VisitEvent>();

    /// <summary>When event JSON first asked for a bed. Such requests come from a system of their own, and no message undoes one.</summary>
    public Instant? RequestedByOthersAt { get; private set; }

    /// <summary>Somebody retracted these by hand or by event JSON, and no message may put them back.</summary>
    public IReadOnlyList<UnitEvent> RetractedByOthers => _retractedByOthers;

    /// <summary>What is known of the visit from anything but statements.</summary>
    public IEnumerable<VisitStatement> Restate(VisitIdentifiers identifiers)
    {
        var restated = new RestatedEvents(_visit, identifiers);
        foreach (var statement in restated.Of(_fromOthers))
            yield return statement;

        foreach (var inUnit in _standing.GroupBy(unitEvent => unitEvent.Unit!))
        {
            var lastAt = inUnit.Max(unitEvent => unitEvent.At);
            var hasDeparted = inUnit.Any(unitEvent => unitEvent.At == lastAt && unitEvent is Discharge or LeftUnseen);
            if (hasDeparted || _records.IsPresent(inUnit.Key, _visit))
                continue;

            // A boarder's stay ends with their admission elsewhere, and no later census is expected to list them.
            var movedOnAt = _standing.Where(other => other is Admission && other.At > lastAt).Min(other => (Instant?)other.At);
            if (_records.History.FirstStandingCensus(inUnit.Key, lastAt, movedOnAt ?? Instant.MaxValue) is { } censusAt)
                yield return restated.OmittedByCensus(inUnit.Key, censusAt);
        }
    }

    private static bool IsDerived(UnitEvent unitEvent) => unitEvent.Id.StartsWith(DerivedPrefix, StringComparison.Ordinal);

    private void Sort(UnitEvent unitEvent)
    {
        var history = _records.History;
        var retractions = history.About(EventKey.RetractionsOf(unitEvent.Id)).Where(retraction => history.Stands(retraction.Id)).ToList();
        if (unitEvent is BedRequest or ExpectedDischarge && !IsDerived(unitEvent))
        {
            if (unitEvent is BedRequest && retractions.Count == 0)
                RequestedByOthersAt = Instant.Min(unitEvent.At, RequestedByOthersAt ?? unitEvent.At);

            // The needs in a request count beside those in the messages.
            if (unitEvent is BedRequest request && request.Stated() is not null)
                (retractions.Count == 0 ? _fromOthers : _retractedByOthers).Add(request);

            return;
        }

        if (retractions.Count == 0)
            _standing.Add(unitEvent);

        if (!retractions.TrueForAll(IsDerived))
            _retractedByOthers.Add(unitEvent);
        else if (!IsDerived(unitEvent))
            _fromOthers.Add(unitEvent);
    }
}
