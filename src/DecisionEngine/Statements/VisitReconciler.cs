using Hospital.DecisionEngine.Events;
using NodaTime;

namespace Hospital.DecisionEngine.Statements;

/// <summary>Stores one live statement, and adds and retracts events until they say what all the visit's statements do.</summary>
internal sealed class VisitReconciler
{
    private readonly VisitStatement _statement;
    private readonly StatementIndex _log;
    private readonly IVisitRecords _records;
    private readonly List<VisitStatement> _related;
    private int _eventCount;

    public VisitReconciler(VisitStatement statement, StatementIndex log, IVisitRecords records)
    {
        _statement = statement;
        _log = log;
        _records = records;
        _related = log.Related(StatementKeys.SearchKeys(statement)).ConvertAll(records.Corrected);
    }

    public bool IsDuplicate => _related.Exists(earlier => earlier.Id == _statement.Id);

    public bool IsAboutPresentPatient => VisitIds().Keys.Any(IsPresent);

    /// <param name="zone">The site's.</param>
    /// <param name="oldest">A stay that ended before then, and of which no event is kept, is left out.</param>
    /// <returns>The doubts about this statement.</returns>
    public List<string> Apply(DateTimeZone zone, Instant oldest)
    {
        var visits = new List<RecordedVisit>();
        foreach (var (id, identifiers) in VisitIds())
        {
            var visit = new RecordedVisit(_records, id);
            visits.Add(visit);
            StoreIfNew(visit.Restate(identifiers));
        }

        _related.Add(_log.Add(_statement));

        var retracted = visits.SelectMany(visit => visit.RetractedByOthers).ToList();
        var retractedIds = retracted.Select(unitEvent => unitEvent.Id).ToHashSet();
        var story = new VisitStory(_related.Where(each => each.SourceEvent is null || !retractedIds.Contains(each.SourceEvent)), zone);

        var standing = visits.SelectMany(visit => visit.Standing).ToList();
        var wanted = story.Stays().Where(stay => !IsForgotten(stay, standing, oldest)).SelectMany(stay => stay).ToHashSet();
        var requestedByOthersAt = visits.Min(visit => visit.RequestedByOthersAt);
        wanted.RemoveWhere(derived => WouldHideDestination(derived, requestedByOthersAt));
        AddMissing([.. wanted.Except(standing.Concat(retracted.OfType<VisitEvent>()).Select(DerivedEvent.Of))]);
        RetractOthers(standing, wanted);
        story.Notes.BedChanges.FindAll(change => change.At >= oldest).ForEach(_records.Add);

        return [.. story.Notes.Doubts.Where(doubt => doubt.StatementId == _statement.Id).Select(doubt => doubt.Text)];
    }

    private static bool IsForgotten(List<DerivedEvent> stay, List<VisitEvent> standing, Instant oldest)
    {
        var last = stay[^1];
        var endedLongAgo = last.Kind is DerivedEventKind.Discharge or DerivedEventKind.LeftUnseen && last.At < oldest;
        return endedLongAgo && !standing.Exists(known => known.Unit == last.Unit && known.Visit == last.Visit);
    }

    /// <summary>That the patient has become an inpatient must not replace a request that may say where they are to go.</summary>
    private static bool WouldHideDestination(DerivedEvent derived, Instant? requestedByOthersAt) =>
        derived is { Kind: DerivedEventKind.Request, To: null } && derived.At >= requestedByOthersAt;

    /// <summary>Needs are added after the patient's bed, so as not to queue them, and before their arrival, so that advice suits.</summary>
    private static Instant TurnOf(DerivedEvent derived, List<DerivedEvent> missing)
    {
        if (derived.Kind != DerivedEventKind.Needs)
            return derived.At;

        var beds = missing.Where(other => other.Kind == DerivedEventKind.Admission && other.Unit == derived.Unit);
        return beds.Select(bed => bed.At).Append(derived.At).Min();
    }

    /// <summary>Every id under which these statements' events may be, and what each id is to a message.</summary>
    private Dictionary<string, VisitIdentifiers> VisitIds()
    {
        var ids = new Dictionary<string, VisitIdentifiers>();
        foreach (var statement in _related.Append(_statement))
        {
            foreach (var number in StatementKeys.NumbersOf(statement))
                ids[number] = new VisitIdentifiers(number, Account: null, Patients: []);

            // A numbered statement's stand-ins matter only if store format 1 left the patient under one.
            var isLoose = StatementKeys.IsLoose(statement);
            foreach (var standIn in StatementKeys.StandInsOf(statement).Where(id => isLoose || IsPresent(id)))
                ids.TryAdd(standIn, AsIdentifiers(standIn, statement));
        }

        return ids;
    }

    private static VisitIdentifiers AsIdentifiers(string standIn, VisitStatement statement)
    {
        var isAccount = standIn == statement.Identifiers.Account || standIn == statement.Former?.Account || standIn == statement.PartOf;
        return isAccount
            ? new VisitIdentifiers(Number: null, standIn, Patients: [])
            : new VisitIdentifiers(Number: null, Account: null, [new PatientKey(standIn)]);
    }

    private bool IsPresent(string visit) => _records.Units.Any(unit => _records.IsPresent(unit, visit));

    private void StoreIfNew(IEnumerable<VisitStatement> restated)
    {
        foreach (var statement in restated.Where(statement => !_related.Exists(known => known.Id == statement.Id)))
            _related.Add(_log.Add(statement with { ReceivedAt = _statement.ReceivedAt }));
    }

    /// <summary>The newest go first, so that a patient who has a bed, or has gone, is never in the queue in between.</summary>
    /// <remarks>Requests go last, since one would open a waiting stay for a patient who is not yet known.</remarks>
    private void AddMissing(List<DerivedEvent> missing)
    {
        var newestFirst = missing.OrderByDescending(each => TurnOf(each, missing)).ThenByDescending(each => each.Kind);
        foreach (var derived in newestFirst.OrderBy(each => each.Kind == DerivedEventKind.Request).ToList())
            _records.Add(derived.ToEvent(NextId()));
    }

    /// <summary>Requests go first, and then the oldest, for the same reasons.</summary>
    private void RetractOthers(List<VisitEvent> standing, HashSet<DerivedEvent> wanted)
    {
        var unwanted = standing.Where(known => !wanted.Contains(DerivedEvent.Of(known)));
        var oldestFirst = unwanted.OrderBy(known => known.At).ThenBy(known => DerivedEvent.Of(known).Kind);
        foreach (var target in oldestFirst.OrderBy(known => known is not BedRequest))
        {
            // By the sender's time and not ours, or a backlog would look as if it had caught up.
            var at = Instant.Max(_statement.SentAt, target.At);
            _records.Add(new Retraction { Id = NextId(), At = at, Unit = target.Unit, Target = target.Id });
        }
    }

    private string NextId()
    {
        _eventCount++;
        return $"{RecordedVisit.DerivedPrefix}{_statement.Id}/{_eventCount}";
    }
}
