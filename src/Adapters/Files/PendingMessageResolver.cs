using Hospital.Adapters.Feeds;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Intake;
using Hospital.DecisionEngine.State;
using NodaTime;

namespace Hospital.Adapters.Files;

/// <summary>Resolves the HL7 and FHIR of some files in the order in which they were sent, as the live writer would have.</summary>
internal sealed class PendingMessageResolver : IFeedContext
{
    private readonly EventIndex _history = new();
    private readonly Dictionary<string, List<string>> _unitsByVisit = [];
    private readonly Dictionary<string, string> _pseudonyms = [];
    private readonly UnmappedValueCounts _unmapped = new();

    // The message being resolved, whose file gets the events and whose line a rejection names.
    private PendingLine _current;

    public IEventHistory History => _history;

    public Instant? Now => null;

    /// <summary>Adds each pending message's events to its file's import.</summary>
    /// <returns>Notes on what the site file does not map.</returns>
    public static List<string> Resolve(IEnumerable<FileImport> imports)
    {
        var resolver = new PendingMessageResolver();
        var inOrderSent = imports.SelectMany(import => import.Pending).OrderBy(pending => pending.Message.SentAt);
        foreach (var pending in inOrderSent)
        {
            resolver._current = pending;
            pending.Message.Resolve(resolver);
        }

        return resolver._unmapped.ToNotes();
    }

    public IEnumerable<string> UnitsOf(string visit) => _unitsByVisit.GetValueOrDefault(visit) ?? [];

    public Stay? OpenStay(string unit, string visit)
    {
        var events = _history.Standing(new EventKey(EventKeyKind.Visit, unit, visit));
        return StayRules.Fold(visit, events, NoCensusBetween);
    }

    public void Add(ParsedMessage message)
    {
        if (message.Event is not null)
            Remember(message.Event);

        _current.File.Add(message, _current.Line);
    }

    public void CountUnmapped(string what, string value) => _unmapped.Add(what, value);

    // Nothing outlives the command, so numbering them needs no key.
    public string Pseudonym(string identifier)
    {
        if (!_pseudonyms.TryGetValue(identifier, out var pseudonym))
        {
            pseudonym = $"unnumbered-{_pseudonyms.Count + 1}";
            _pseudonyms[identifier] = pseudonym;
        }

        return pseudonym;
    }

    // HL7 and FHIR have no census.
    private static Instant? NoCensusBetween(Instant after, Instant before) => null;

    private void Remember(UnitEvent unitEvent)
    {
        var isNew = _history.Add(unitEvent);
        if (!isNew || unitEvent is not VisitEvent visitEvent)
            return;

        var unit = visitEvent.Unit!;
        if (!_unitsByVisit.TryGetValue(visitEvent.Visit, out var units))
            _unitsByVisit[visitEvent.Visit] = [unit];
        else if (!units.Contains(unit))
            units.Add(unit);
    }
}
