using NodaTime;

namespace Hospital.DecisionEngine.Statements;

/// <summary>One visit, from its statements in the order in which they were sent.</summary>
internal sealed class VisitCourse
{
    private readonly Instant? _previousVisitEnd;
    private readonly StatementNotes _notes;
    private readonly PlaceLog _places;
    private readonly VisitEnd _end;
    private readonly VersionLog _versions;
    private readonly ArrivalTime _arrival = new();
    private readonly CancellableMoves _cancellable = new();
    private readonly List<VisitStatement> _statements = [];

    private VisitStatement? _preAdmission;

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
        _versions = new VersionLog(_places, _arrival, _end);
    }

    public VisitIdentity Identity { get; }

    public ClassLog Classes { get; } = new();

    public NeedLog Needs { get; } = new();

    public bool IsEmergency { get; private set; }

    /// <summary>The unit in which the visit began, if it began as an emergency.</summary>
    public string? EmergencyUnit { get; private set; }

    /// <summary>In the order sent, without the transfers that were cancelled.</summary>
    public IReadOnlyList<VisitStatement> Statements => _statements;

    /// <summary>False if no statement could make the patient a boarder, or expect their discharge.</summary>
    public bool HasPlans => _statements.Exists(statement => statement.Plan is not null || (IsEmergency && statement.Setting == "I"));

    public bool IsOver => IsCancelled || _end.At is not null;

    public bool IsUnderWay => !IsOver && !_places.IsEmpty;

    /// <summary>Null if it goes on, or never happened.</summary>
    public Instant? EndedAt => _end.At;

    /// <summary>The patient's last step, while the visit goes on.</summary>
    public PlaceStep? Present => IsUnderWay ? _places.Steps[^1] : null;

    /// <summary>When it began, if that was with the admission of an inpatient.</summary>
    public Instant? InpatientSince =>
        !IsCancelled && _places.Steps is [{ Source: { Kind: StatementKind.Admission, Setting: "I" } admission }, ..] ? admission.At : null;

    public Instant? CancelledAt { get; private set; }

    public Instant LastNewsAt { get; private set; } = Instant.MinValue;

    public Instant? StatedArrival => _arrival.At;

    public Instant? StartedAt => _arrival.At ?? (_places.IsEmpty ? null : _places.Steps[0].At);

    public StatedPlace? LastPlace => _places.Last;

    private bool IsCancelled => CancelledAt is not null;

    /// <inheritdoc cref="VisitEnd.GoesOn"/>
    public bool GoesOnWith(VisitStatement statement) => _end.GoesOn(statement);

    /// <summary>Ends the visit if nothing has, since a statement starts the next.</summary>
    /// <returns>When it ended; null if it never happened.</returns>
    public Instant? EndBefore(VisitStatement next)
    {
        if (IsCancelled)
            return null;

        if (_end.At is null && _places.Last?.Unit is not null)
            _notes.Doubt(next, "a patient was registered again with no discharge, so the earlier stay was ended at its last message");

        _end.Presume(LastNewsAt);
        return _end.At;
    }

    public void Take(VisitStatement statement)
    {
        if (IsCancelled || _versions.IsSuperseded(statement))
            return;

        LastNewsAt = Instant.Max(LastNewsAt, statement.At);
        Classes.Take(statement, isFirstNews: _places.IsEmpty);
        Needs.Take(statement, isFirstNews: _places.IsEmpty);
        _statements.Add(statement);

        var isFirstNewsByPlan = statement.Kind == StatementKind.Pending && _places.IsEmpty;
        var news = isFirstNewsByPlan ? statement with { Kind = StatementKind.Update } : statement;
        if (news.Kind == StatementKind.PreAdmission)
            _preAdmission ??= news;
        else if (news.Kind is not (StatementKind.Result or StatementKind.Pending) && ShowsPatientCame(news))
            TakeNews(news);
    }

    /// <summary>Joins a second record of the same stay. The one with a bed says where the patient is, and this one's class holds.</summary>
    public void Absorb(VisitCourse duplicate)
    {
        Identity.Absorb(duplicate.Identity);
        Classes.Borrow(duplicate.Classes);
        Needs.Absorb(duplicate.Needs);
        foreach (var statement in duplicate._statements)
            _statements.Insert(_statements.FindLastIndex(earlier => earlier.SentAt <= statement.SentAt) + 1, statement);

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
        return new StayBuilder(_previousVisitEnd).Build([.. _versions.Wait.Apply(moves)], _end.At, _end.LeftUnseen);
    }

    /// <summary>Updates are also sent about patients who are only expected, and about those who have no visit at all.</summary>
    private bool ShowsPatientCame(VisitStatement statement)
    {
        if (statement.Kind != StatementKind.Update || !_places.IsEmpty || _cancellable.HasStart)
            return true;
        if (_preAdmission is not null)
        {
            var becomesEmergency = statement.IsEmergency && !_preAdmission.IsEmergency;
            return becomesEmergency || (statement.ArrivedAt is { IsRough: false } arrived && arrived.At > _preAdmission.SentAt);
        }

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
                CancelledAt = statement.SentAt;
                break;
            case StatementKind.CancelStart:
                CancelStart(statement);
                break;
            case StatementKind.CancelTransfer:
                CancelTransfer(statement);
                break;
            case StatementKind.CancelDeparture:
                CancelDeparture(statement);
                break;
            case StatementKind.Version:
                _versions.Take(statement, statement.Progress!);
                break;
            default:
                Move(statement);
                _end.TakeMention(statement);
                break;
        }

        _end.TakeOutcome(statement);
        if (statement.IsEmergency && !_places.IsEmpty)
            EmergencyUnit = _places.Steps[0].Place.Unit;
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
            if (departure.At > _places.Steps[^1].At + VisitSuccession.LongSilence)
                _notes.Doubt(departure, "a discharge named a unit that the patient had long left, and did not end their present stay");

            return;
        }

        // As first news, it shows a stay but not when a bed was given.
        if (_places.IsEmpty && _arrival.At is { } arrivedAt && departure.Place is { } place)
            _places.Open(new PlaceStep(arrivedAt, place.AsWaiting(), departure));

        _end.Depart(departure);
        _notes.LeaveBed(departure, _places.Last, _end.At!.Value);
    }

    private void CancelDeparture(VisitStatement cancellation)
    {
        if (_end.IsOfLaterStay(cancellation))
            return;

        _end.Undo(cancellation.SentAt);
        _places.Take(cancellation, cancellation.SentAt);
        _notes.ReturnToBed(cancellation, _places.Last);
    }

    private void CancelStart(VisitStatement cancellation)
    {
        if (_cancellable.CancelLaterAdmission(cancellation, _places.IsEmpty ? null : _places.Steps[0].At) is { } admission)
            _places.RemoveMovesOf(admission);
        else
            CancelledAt = cancellation.SentAt;
    }

    /// <summary>Its place is where the patient now is, though some senders repeat that of the transfer.</summary>
    private void CancelTransfer(VisitStatement cancellation)
    {
        var transfer = _cancellable.CancelTransfer(cancellation);
        if (transfer is not null)
            _places.RemoveMovesOf(transfer);

        _statements.RemoveAll(statement => ReferenceEquals(statement, transfer));
        if (_end.At is null && cancellation.Place != transfer?.Place)
            _places.Take(cancellation, cancellation.SentAt);

        _notes.ReturnToBed(cancellation, _places.Last);
    }
}
