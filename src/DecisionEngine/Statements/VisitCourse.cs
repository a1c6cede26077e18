using NodaTime;

namespace Hospital.DecisionEngine.Statements;

/// <summary>One visit, from its statements in the order in which they were sent.</summary>
internal sealed class VisitCourse
{
    // A registration so long after the last news is another visit, though this one was never closed.
    private static readonly Duration LongSilence = Duration.FromHours(12);

    private readonly Instant? _previousVisitEnd;
    private readonly StatementNotes _notes;
    private readonly PlaceLog _places;
    private readonly VisitEnd _end;
    private readonly ArrivalTime _arrival = new();
    private readonly StatusWait _statusWait = new();
    private readonly CancellableMoves _cancellable = new();

    private Instant? _preAdmittedAt;
    private Instant _lastNewsAt = Instant.MinValue;
    private Instant _lastVersionAt = Instant.MinValue;
    private long? _lastVersion;
    private Instant? _cancelledAt;

    /// <param name="identity">What it goes by.</param>
    /// <param name="previousVisitEnd">When the last visit with those identifiers ended.</param>
    /// <param name="notes">Gets the doubts and the beds left.</param>
    public VisitCourse(VisitIdentity identity, Instant? previousVisitEnd, StatementNotes notes)
    {
        Identity = identity;
        _previousVisitEnd = previousVisitEnd;
        _notes = notes;
        _places = new PlaceLog(notes);
        _end = new VisitEnd(_places, _arrival, notes);
    }

    public VisitIdentity Identity { get; }

    public ClassLog Classes { get; } = new();

    public bool IsEmergency { get; private set; }

    public bool IsOver => IsCancelled || _end.At is not null;

    public bool IsUnderWay => !IsOver && !_places.IsEmpty;

    /// <summary>Null if it goes on, or never happened.</summary>
    public Instant? EndedAt => _end.At;

    /// <summary>The patient's last step, while the visit goes on.</summary>
    public PlaceStep? Present => IsUnderWay ? _places.Steps[^1] : null;

    private bool IsCancelled => _cancelledAt is not null;

    private Instant? StartedAt => _arrival.At ?? (_places.IsEmpty ? null : _places.Steps[0].At);

    public bool BeganAsStatedIn(VisitStatement statement) => _arrival.At is not null && statement.ArrivedAt?.At == _arrival.At;

    public bool BeganAfterEndIn(VisitStatement statement) => statement.ArrivedAt?.At <= statement.LeftAt?.At && statement.LeftAt?.At < StartedAt;

    public bool EndedBeforeStartOf(VisitCourse other) => _end.At <= other.StartedAt;

    /// <summary>Whether a statement with this visit's identifiers is about a later visit.</summary>
    public bool IsFollowedBy(VisitStatement statement)
    {
        if (_cancelledAt is { } cancelledAt)
            return statement.StartsVisit || statement.Progress is { IsDated: true } || (statement.IsAboutMove && statement.At >= cancelledAt);
        if (BeganAsStatedIn(statement) || _end.GoesOn(statement))
            return false;
        if (_end.At is not { } endedAt)
            return IsUnderWay && RegistersAgain(statement);

        // An update of a visit that became an inpatient's may give the time of that as its arrival.
        var isOfAdmission = IsEmergency && statement is { Kind: StatementKind.Update, Setting: "I" } && statement.Place?.Unit == _places.Last?.Unit;
        if (statement.ArrivedAt is { IsRough: false } arrived)
            return arrived.At >= endedAt && !isOfAdmission;

        return statement.StartsVisit && statement.LeftAt is null && statement.At >= endedAt;
    }

    /// <summary>Ends the visit if nothing has, since a statement starts the next.</summary>
    /// <returns>When it ended; null if it never happened.</returns>
    public Instant? EndBefore(VisitStatement next)
    {
        if (IsCancelled)
            return null;

        if (_end.At is null && _places.Last?.Unit is not null)
            _notes.Doubt(next, "a patient was registered again with no discharge, so the earlier stay was ended at its last message");

        _end.Presume(_lastNewsAt);
        return _end.At;
    }

    public void Take(VisitStatement statement)
    {
        if (IsCancelled || statement.Progress?.Number < _lastVersion)
            return;

        _lastVersion = statement.Progress?.Number ?? _lastVersion;
        _lastNewsAt = Instant.Max(_lastNewsAt, statement.At);
        Classes.Take(statement, isFirstNews: _places.IsEmpty);
        if (statement.Kind == StatementKind.PreAdmission)
            _preAdmittedAt ??= statement.SentAt;
        else if (statement.Kind != StatementKind.Result && ShowsPatientCame(statement))
            TakeNews(statement);
    }

    /// <summary>Joins a second record of the same stay. The one with a bed says where the patient is, and this one's class holds.</summary>
    public void Absorb(VisitCourse duplicate)
    {
        Identity.Absorb(duplicate.Identity);
        Classes.Borrow(duplicate.Classes);
        if (StartedAt is not { } ownStart || duplicate.StartedAt is not { } duplicateStart)
            return;

        _arrival.Absorb(ownStart, duplicateStart);
        if (_places.Last is { Unit: not null, InBed: false } && duplicate._places.Last is { InBed: true })
            _places.ReplaceWith(duplicate._places);
    }

    public List<DerivedStay> Stays()
    {
        if (IsCancelled || _places.IsEmpty)
            return [];

        var moves = VisitOpening.Apply(_places.Steps, _arrival.At, wasStarted: _cancellable.HasStart);
        return new StayBuilder(_previousVisitEnd).Build([.. _statusWait.Apply(moves)], _end.At, _end.LeftUnseen);
    }

    /// <summary>The patient comes again after leaving the site's units, or after a long silence, and no discharge was sent.</summary>
    private bool RegistersAgain(VisitStatement statement)
    {
        if (statement is not ({ Kind: StatementKind.Registration } or { Kind: StatementKind.Admission, IsEmergency: true }))
            return false;

        var last = _places.Steps[^1];
        var isOutside = last.Place.Unit is null;
        if (statement.ArrivedAt is { } arrived)
            return arrived.At > (isOutside ? last.At : _lastNewsAt + LongSilence);

        return (isOutside || statement.Identifiers.Number is null) && statement.At > _lastNewsAt + LongSilence;
    }

    /// <summary>Updates are also sent about patients who are only expected, and about those who have no visit at all.</summary>
    private bool ShowsPatientCame(VisitStatement statement)
    {
        if (statement.Kind != StatementKind.Update || !_places.IsEmpty || _cancellable.HasStart)
            return true;
        if (_preAdmittedAt is { } preAdmittedAt)
            return statement.IsEmergency || (statement.ArrivedAt is { IsRough: false } arrived && arrived.At >= preAdmittedAt);

        var namesVisit = statement.Identifiers.Number is not null || statement.ArrivedAt is not null;
        return namesVisit || statement.Place is { Detail: not PlaceDetail.Guessed };
    }

    private void TakeNews(VisitStatement statement)
    {
        IsEmergency |= statement.IsEmergency;
        _arrival.Take(statement, _places.Steps);
        switch (statement.Kind)
        {
            case StatementKind.Departure:
                Depart(statement);
                break;
            case StatementKind.CancelVisit:
                _cancelledAt = statement.SentAt;
                break;
            case StatementKind.CancelStart:
                CancelStart(statement);
                break;
            case StatementKind.CancelTransfer:
                CancelTransfer(statement);
                break;
            case StatementKind.CancelDeparture:
                _end.Undo(statement.SentAt);
                _places.Take(statement, statement.SentAt);
                _notes.ReturnToBed(statement, _places.Last);
                break;
            case StatementKind.Version:
                TakeVersion(statement, statement.Progress!);
                break;
            default:
                Move(statement);
                _end.TakeMention(statement);
                break;
        }

        _end.TakeOutcome(statement);
    }

    private void Move(VisitStatement statement)
    {
        if (_end.GoesOn(statement))
            GoOnAfterDeparture(statement);

        // A registration is often completed after the patient has been given a bed, or has gone.
        var isLateRegistration = statement.Kind == StatementKind.Registration && !_cancellable.HasStart;
        var at = isLateRegistration ? statement.ArrivedAt?.At ?? statement.At : statement.At;
        if (at > _end.At && !_places.IsEmpty)
        {
            if (statement.IsAboutMove && statement.LeftAt is null)
                _notes.Doubt(statement, "a message placed a patient who had been discharged, and did not bring them back");

            return;
        }

        _cancellable.Take(statement);
        if (_places.Take(statement, at) is { } placeLeft)
            _notes.LeaveBed(statement, placeLeft, at);
    }

    private void GoOnAfterDeparture(VisitStatement statement)
    {
        var leftAt = _end.At!.Value;
        _places.RemoveAfter(leftAt);
        if (leftAt < statement.At && statement.Place?.Unit != _places.Last?.Unit)
            _places.Append(new PlaceStep(leftAt, StatedPlace.Outside, statement));

        _end.Undo(statement.SentAt);
    }

    private void Depart(VisitStatement departure)
    {
        if (_end.IsOfEarlierUnit(departure))
        {
            if (departure.At > _places.Steps[^1].At + LongSilence)
                _notes.Doubt(departure, "a discharge named a unit that the patient had long left, and did not end their present stay");

            return;
        }

        // As first news, it shows a stay but not when a bed was given.
        if (_places.IsEmpty && _arrival.At is { } arrivedAt && departure.Place is { } place)
            _places.Open(new PlaceStep(arrivedAt, place.AsWaiting(), departure));

        _end.Depart(departure);
        _notes.LeaveBed(departure, _places.Last, _end.At!.Value);
    }

    private void CancelStart(VisitStatement cancellation)
    {
        if (_cancellable.CancelLaterAdmission(cancellation, _places.IsEmpty ? null : _places.Steps[0].At) is { } admission)
            _places.RemoveMovesOf(admission);
        else
            _cancelledAt = cancellation.SentAt;
    }

    /// <summary>Its place is where the patient now is, though some senders repeat that of the transfer.</summary>
    private void CancelTransfer(VisitStatement cancellation)
    {
        var transfer = _cancellable.CancelTransfer(cancellation);
        if (transfer is not null)
            _places.RemoveMovesOf(transfer);

        if (_end.At is null && cancellation.Place != transfer?.Place)
            _places.Take(cancellation, cancellation.SentAt);

        _notes.ReturnToBed(cancellation, _places.Last);
    }

    private void TakeVersion(VisitStatement version, StatedProgress progress)
    {
        if (_end.At is { } endedAt && !progress.IsFinished)
        {
            var undoesDeparture = progress.IsDated && version.SentAt > endedAt;
            if (!undoesDeparture)
                return;

            _end.Undo(version.SentAt);
        }

        _statusWait.Take(version, progress, _places);
        _places.Replace(progress.Moves, version);

        // A finished version's place, with no time, does not say when the patient went there.
        if (_places.IsEmpty)
            _places.Take(version, _arrival.At ?? version.At);
        else if (_places.Last is { Unit: not null, InBed: false } && version.Place is { InBed: true } && progress.SeenAt > _lastVersionAt)
            _places.Take(version, progress.SeenAt.Value);
        else if (!progress.IsFinished)
            _places.Take(version, version.At);

        if (progress.IsFinished)
            _end.Depart(version);

        _lastVersionAt = version.At;
    }
}
