using Hospital.Adapters.Feeds;
using Hospital.DecisionEngine.Statements;
using NodaTime;

namespace Hospital.Adapters.Fhir;

/// <summary>Works out what one version of an Encounter states, from its statuses, its locations and its period, in that order.</summary>
internal sealed class EncounterStatement
{
    private readonly EncounterVersion _version;
    private readonly FeedRules _rules;
    private readonly EncounterClock _clock;
    private readonly EncounterStatuses _statuses;
    private readonly EncounterLocator _locator;
    private readonly EncounterRoute _route;
    private readonly List<StatedMove> _moves;

    public EncounterStatement(EncounterVersion version, FeedRules rules, LocationDirectory locations, EncounterClock clock)
    {
        _version = version;
        _rules = rules;
        _clock = clock;
        _statuses = new EncounterStatuses(version, clock);
        _locator = new EncounterLocator(rules, locations, version.Notes);
        _route = new EncounterRoute(version, _locator.Locate(version.Locations, clock));
        _moves = _route.Moves();
    }

    /// <param name="statement">With its id, its identifiers and when it was written.</param>
    public VisitStatement Complete(VisitStatement statement)
    {
        var place = _route.NamesPlace ? _route.PresentPlace() : GuessPlace();
        var left = _version.IsFinished ? Departure() : null;
        if (!_version.IsFinished && _clock.End(_version.Period) > _clock.Start(_version.Period))
            _version.Notes.Doubt("an Encounter's period had ended and its status had not, so its patient was kept");

        var codes = new FeedCodes(_rules, _version.Notes);
        var hadBed = !_statuses.ShowsWait || _statuses.InProgressAt is not null;
        var leftUnseen = _version.IsFinished ? codes.MeansLeftUnseen(_version.Outcome, hadBed) : null;
        var label = codes.ClassOf((place ?? _moves.LastOrDefault()?.To)?.Unit, _version.Priority);
        return statement with
        {
            Setting = _version.Setting,
            Place = place,
            ArrivedAt = Arrival(),
            LeftAt = left,
            LeftUnseen = leftUnseen,
            Class = label is null ? null : new StatedClass(label, statement.At, IsDated: false),
            Progress = Progress(left?.At, leftUnseen == true),
            Plan = _version.IsFinished ? null : Plan(place ?? _moves.LastOrDefault()?.To, statement.At),
        };
    }

    /// <summary>Senders leave a location planned after the patient has reached it, so one where they have been is over.</summary>
    private StatedPlan? Plan(StatedPlace? present, Instant writtenAt)
    {
        var notReached = _version.PendingLocations.Where(pending => !_version.Locations.Any(used => used.IsSamePlaceAs(pending)));
        var ahead = _locator.Locate([.. notReached], _clock).Select(pending => pending.Place).OfType<StatedPlace>().ToList();
        var to = ahead.FindLast(place => place.Bed is not null) ?? ahead.LastOrDefault();
        var plan = new StatedPlan
        {
            Change = to is null ? PlanChange.None : PlanChange.PendingTransfer,
            To = to,
            DischargeAt = _version.PlannedEnd?.Near(writtenAt),
            IsInpatientInEmergencyUnit = _version.Setting == "I" && _rules.IsEmergencyUnit(present),
        };
        return plan.UnlessEmpty();
    }

    /// <summary>A patient who is only visiting somewhere stays where they are.</summary>
    private StatedPlace? GuessPlace()
    {
        if (_route.OnlyVisits && _rules.DefaultUnit is null)
            return null;

        var unit = _rules.DefaultUnit ?? (_version.Setting == "E" ? _rules.EmergencyUnit() : null);
        return new StatedPlace(unit, InBed: true) { Detail = PlaceDetail.Guessed };
    }

    /// <summary>The period may be that of a whole hospital stay, so it says nothing of a location that has its own.</summary>
    private StatedTime? Arrival()
    {
        var start = _statuses.Arrival ?? (_moves.Count == 0 ? _version.Period.Start : null);
        if (start is null)
            return _moves.Count == 0 && _statuses.InProgressAt is { } inProgressAt ? new StatedTime(inProgressAt, IsRough: true) : null;

        if (start.IsDateOnly)
            _version.Notes.Doubt("an Encounter's start was only a date, so the nearest known time of that day was used");

        return new StatedTime(_clock.Start(new TimePeriod(start, End: null))!.Value, start.IsDateOnly);
    }

    /// <summary>The Encounter may go on after the patient has left the last of its places.</summary>
    private StatedTime? Departure()
    {
        var byStatus = _statuses.End;
        if (_route.LastEnd() is { } byLocation && !(byStatus?.At < byLocation))
            return new StatedTime(byLocation);

        if ((byStatus ?? _version.Period.End) is { } end)
            return new StatedTime(end.Near(_clock.WrittenAt), end.IsDateOnly);

        return _statuses.EndOfWait is { } endOfWait ? new StatedTime(endOfWait, IsRough: true) : null;
    }

    private StatedProgress Progress(Instant? leftAt, bool leftUnseen)
    {
        var seenAt = _version.IsWaiting ? null : _statuses.InProgressAt;
        var waitEndedInBed = !_version.IsWaiting && !leftUnseen && !(_statuses.EndOfWait >= leftAt);
        seenAt ??= waitEndedInBed ? _statuses.EndOfWait : null;

        var movedToBed = _moves.Skip(1).Any(move => move.To.InBed);
        var finishedUnseen = _version.IsFinished && (leftUnseen || (_statuses.ShowsWait && !movedToBed));
        return new StatedProgress
        {
            Moves = _moves,
            StillWaits = _version.IsWaiting || finishedUnseen,
            HasWaited = _statuses.ShowsWait,
            IsFinished = _version.IsFinished,
            TriagedAt = _statuses.TriagedAt,
            SeenAt = seenAt,
            IsDated = _version.LastUpdated is not null || _version.VersionNumber is not null,
            Number = _version.VersionNumber,
        };
    }
}
