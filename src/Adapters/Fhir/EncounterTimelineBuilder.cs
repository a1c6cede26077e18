using Hospital.Adapters.Feeds;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Intake;
using Hospital.DecisionEngine.Status;
using NodaTime;

namespace Hospital.Adapters.Fhir;

/// <summary>Works out a visit's course from a version of its Encounter. Where that gives no time, what is known is kept.</summary>
internal sealed class EncounterTimelineBuilder(EncounterUpdate update, FeedRules rules, IFeedContext context)
{
    private readonly EncounterVersion _version = update.Version;

    public EncounterTimeline Build(Instant statedStart, List<EncounterPlace> places)
    {
        var placesAreTimed = places.Exists(place => place.From is not null);
        var moves = placesAreTimed ? TimedMoves(places, statedStart) : KnownMovesThenPresentPlace(places, statedStart);
        if (moves.Count == 0)
            moves.Add(MoveToDefaultUnit(statedStart));

        var arrivedAt = ArrivalTime(statedStart, firstUnit: moves[0].To.Unit);
        var leftUnseen = SaysLeftUnseen();
        var timedMoves = placesAreTimed ? moves : [];
        return new EncounterTimeline
        {
            Visit = _version.Visit,
            Moves = moves,
            ListsPlaces = places.Count > 0,
            ArrivedAt = arrivedAt,
            AdmittedAt = AdmissionTime(arrivedAt, timedMoves, leftUnseen),
            DepartedAt = DepartureTime(arrivedAt),
            LeftUnseen = leftUnseen,
        };
    }

    private static List<PatientMove> TimedMoves(List<EncounterPlace> places, Instant start)
    {
        var moves = places.Where(place => place.From is not null)
            .Select(place => new PatientMove(Instant.Max(start, place.From!.Value), place.Location));
        return [.. moves.OrderBy(move => move.At)];
    }

    private static PatientLocation? LocationAfter(VisitEvent known) => known switch
    {
        Arrival => PatientLocation.WaitingIn(known.Unit),
        Admission admission => new PatientLocation(known.Unit, InBed: true, admission.Area, admission.Bed),
        _ => null,
    };

    /// <summary>Places with no times say only where the patient is now, which is the last of them.</summary>
    private List<PatientMove> KnownMovesThenPresentPlace(List<EncounterPlace> places, Instant start)
    {
        var moves = new List<PatientMove>();
        foreach (var known in update.Known)
        {
            if (LocationAfter(known) is { } location)
                moves.Add(new PatientMove(Instant.Max(start, known.At), location));
        }

        if (places.Count == 0)
            return moves;

        var present = places[^1].Location;
        var noLaterThanEnd = Instant.Min(update.UpdatedAt, _version.Period.End ?? Instant.MaxValue);
        if (moves.Count == 0)
            moves.Add(new PatientMove(start, present));
        else if (moves[^1].To != present)
            moves.Add(new PatientMove(noLaterThanEnd, present));

        return moves;
    }

    private PatientMove MoveToDefaultUnit(Instant start)
    {
        if (rules.DefaultUnit is null)
            context.Add(new RejectedMessage("the Encounter has no location, and the site has several units."));

        return new PatientMove(start, new PatientLocation(rules.DefaultUnit, InBed: true));
    }

    /// <summary>A version that lists only the present place does not erase the wait before it.</summary>
    private Instant ArrivalTime(Instant statedStart, string? firstUnit)
    {
        if (_version.HasStatusHistory || update.Known.FirstOrDefault() is not Arrival known)
            return statedStart;

        var isWithinEncounter = _version.Period.Start is { } periodStart && known.At >= periodStart;
        return isWithinEncounter && known.Unit == firstUnit ? Instant.Min(statedStart, known.At) : statedStart;
    }

    private bool SaysLeftUnseen()
    {
        var mayHaveHadBed = !_version.HasStatusHistory || _version.InProgressAt is not null;
        return _version.IsFinished && rules.MeansLeftUnseen(_version.Outcome, mayHaveHadBed, context);
    }

    /// <summary>When the patient first had a bed, from the best evidence to the weakest; null if they have had none.</summary>
    private Instant? AdmissionTime(Instant arrivedAt, List<PatientMove> timedMoves, bool leftUnseen)
    {
        if (_version.InProgressAt is { } stated)
            return stated;
        if (_version.IsWaiting || leftUnseen)
            return null;
        if (update.Known.Find(known => known is Admission) is { } knownAdmission)
            return knownAdmission.At;
        if (_version.HasStatusHistory)
            return AdmissionTimeFromStatusHistory();
        if (timedMoves.Count > 0)
            return FirstMoveToBed(timedMoves);

        // With nothing to show a wait, the patient had a bed from the start.
        if (update.IsFirstNews)
            return arrivedAt;

        // A patient who was waiting has just been given a bed, or has gone without one.
        return _version.IsFinished ? null : update.UpdatedAt;
    }

    /// <summary>A history may list only past statuses. If a finished one lacks "in progress", the patient never had a bed.</summary>
    private Instant? AdmissionTimeFromStatusHistory()
    {
        if (_version.IsFinished)
            return null;

        return _version.StatusHistory.Max(entry => entry.Period.End) ?? update.UpdatedAt;
    }

    private static Instant? FirstMoveToBed(List<PatientMove> moves) => moves.Where(move => move.To.InBed).Min(move => (Instant?)move.At);

    private Instant? DepartureTime(Instant arrivedAt)
    {
        if (!_version.IsFinished)
            return null;

        // An end that is only a date, or simply wrong, may be before the start.
        var end = _version.StatedEnd ?? update.UpdatedAt;
        return end >= arrivedAt ? end : Instant.Max(arrivedAt, update.UpdatedAt);
    }
}
