using NodaTime;

namespace Hospital.DecisionEngine.Statements;

/// <summary>Where one visit's patient has been, in order of time. A place that a message only repeats is not in it.</summary>
internal sealed class PlaceLog(StatementNotes notes)
{
    private static readonly Duration SameMove = Duration.FromMinutes(30);

    private readonly List<PlaceStep> _steps = [];

    public IReadOnlyList<PlaceStep> Steps => _steps;

    public bool IsEmpty => _steps.Count == 0;

    public StatedPlace? Last => IsEmpty ? null : _steps[^1].Place;

    public bool HasBeenIn(string? unit) => _steps.Exists(step => step.Place.Unit == unit);

    /// <summary>Takes the place that a statement gives, if that is a move.</summary>
    /// <returns>Where the patient was before it; null if they did not move.</returns>
    public StatedPlace? Take(VisitStatement statement, Instant at)
    {
        if (statement.Place is not { } stated)
            return null;

        if (IsEmpty || RegistersBeforeFirstNews(statement, at))
        {
            Open(new PlaceStep(at, stated, statement));
            return null;
        }

        var index = IndexFor(statement, at);
        var before = _steps[Math.Max(0, index - 1)].Place;
        var place = stated.Detail == PlaceDetail.Guessed ? WithinUnitOf(before, stated) : stated;
        if (place is null)
            return null;
        if (!IsMove(statement, before, place))
            return ConfirmUpdate(statement, index - 1);
        if (IsStale(statement, index, place))
            return null;

        _steps.Insert(index, new PlaceStep(at, place, statement));
        if (statement.IsAboutMove && place.Unit != before.Unit)
            OutrankUnitLeft(index, before.Unit);

        return before;
    }

    public void Open(PlaceStep step)
    {
        var saysNothing = step.Place is { Unit: null, Detail: PlaceDetail.Guessed };
        if (!saysNothing)
            _steps.Insert(0, step);
        else if (IsEmpty && (step.Source.StartsVisit || step.Source.Kind == StatementKind.Version))
            notes.Doubt(step.Source, "a visit began with no place that names a unit, so its patient is in none");
    }

    public void Append(PlaceStep step) => _steps.Add(step);

    /// <summary>A version's own list of moves replaces what was known from the first of them on.</summary>
    public void Replace(IReadOnlyList<StatedMove> moves, VisitStatement version)
    {
        var mayBeOlder = version.Progress is { IsDated: false, IsFinished: false } && !IsEmpty;
        if (moves.Count == 0 || (mayBeOlder && moves[^1].At < _steps[^1].At && _steps[^1].Source.Progress?.Moves.Count > 0))
            return;

        var from = moves[0].At <= version.ArrivedAt?.At ? Instant.MinValue : moves[0].At;
        _steps.RemoveAll(step => step.At >= from);
        _steps.AddRange(moves.Select(move => new PlaceStep(move.At, move.To, version)));
    }

    public void RemoveMovesOf(VisitStatement cancelled) => _steps.RemoveAll(step => ReferenceEquals(step.Source, cancelled));

    public void RemoveAfter(Instant at) => _steps.RemoveAll(step => step.At > at && !ReferenceEquals(step, _steps[0]));

    public void ReplaceWith(PlaceLog other)
    {
        _steps.Clear();
        _steps.AddRange(other._steps);
    }

    /// <summary>With no unit named the patient stays in theirs, and one who has left the site's units is not brought back.</summary>
    private static StatedPlace? WithinUnitOf(StatedPlace before, StatedPlace guessed)
    {
        if (before.Unit is null || !guessed.InBed)
            return null;

        return guessed.Unit == before.Unit ? guessed : guessed with { Unit = before.Unit, Area = null };
    }

    private static bool IsMove(VisitStatement statement, StatedPlace before, StatedPlace place)
    {
        if (place.Unit != before.Unit)
            return true;
        if (place.Unit is null)
            return false;
        if (place.InBed)
            return !before.InBed || place.NamesOtherBedThan(before);

        return before.InBed && SendsBackToWait(statement, place);
    }

    /// <summary>Registering or admitting takes no bed away, and nor does a message that merely leaves the bed out.</summary>
    private static bool SendsBackToWait(VisitStatement statement, StatedPlace place) =>
        statement.Kind == StatementKind.Transfer || (place.Detail == PlaceDetail.Exact && !statement.StartsVisit);

    private bool RegistersBeforeFirstNews(VisitStatement statement, Instant at) =>
        statement.Kind == StatementKind.Registration && at <= _steps[0].At && !_steps[0].Source.StartsVisit;

    /// <summary>A late transfer goes where its time puts it, but only another transfer can come after it as first news.</summary>
    private int IndexFor(VisitStatement statement, Instant at)
    {
        var index = _steps.FindLastIndex(step => step.At <= at) + 1;
        var bothAreTransfers = statement.Kind == StatementKind.Transfer && _steps[0].Source.Kind == StatementKind.Transfer;
        return bothAreTransfers ? index : Math.Max(1, index);
    }

    private bool IsStale(VisitStatement statement, int index, StatedPlace place)
    {
        var changesUnit = index > 0 && _steps[index - 1].Place.Unit != place.Unit;
        var isStale = statement.Kind switch
        {
            StatementKind.Registration => changesUnit && HasBeenIn(place.Unit),
            StatementKind.Update => (changesUnit || !place.InBed) && TransferredFrom(place, index) is not null,
            StatementKind.Admission or StatementKind.SettingChange =>
                changesUnit && statement.Setting == "I" && TransferredFrom(place, index) is { Source.IsEmergency: true },
            _ => false,
        };

        if (isStale)
            notes.Doubt(statement, "a message named a place from which the patient had been transferred, and did not move them back");

        return isStale;
    }

    /// <summary>One system goes on naming an old place after another has sent the transfer.</summary>
    /// <returns>The step at which the patient was there; null if they were not, or if only updates have moved them since.</returns>
    private PlaceStep? TransferredFrom(StatedPlace place, int index)
    {
        var earlier = _steps[..index];
        var there = earlier.FindLastIndex(step => place.Unit is not null && Repeats(place, step.Place));
        var wasTransferred = there >= 0 && earlier.Skip(there + 1).Any(step => step.Source.Kind != StatementKind.Update);
        return wasTransferred ? earlier[there] : null;
    }

    private static bool Repeats(StatedPlace place, StatedPlace old) =>
        place.Unit == old.Unit && (place.Detail == PlaceDetail.UnitOnly || (place.InBed == old.InBed && !place.NamesOtherBedThan(old)));

    /// <summary>An update may bring a move just before its transfer does. The move is then the transfer's, to be cancelled with it.</summary>
    /// <returns>Where the patient was before that move; null if there is no such move.</returns>
    private StatedPlace? ConfirmUpdate(VisitStatement statement, int index)
    {
        if (statement.Kind != StatementKind.Transfer || index < 1)
            return null;

        var step = _steps[index];
        if (step.Source.Kind != StatementKind.Update || statement.At - step.At > SameMove)
            return null;

        _steps[index] = step with { Source = statement };
        return _steps[index - 1].Place;
    }

    /// <summary>
    /// What was written before a transfer was entered still had the patient in the unit that they had left. Updates of that kind go,
    /// and a transfer that is dated before the unit's own last transfers follows them.
    /// </summary>
    private void OutrankUnitLeft(int index, string? unitLeft)
    {
        var next = index + 1;
        while (next < _steps.Count && _steps[next].Place.Unit == unitLeft && !_steps[next].Source.IsAboutMove)
            _steps.RemoveAt(next);

        var transfer = _steps[index];
        if (next < _steps.Count && _steps[next..].TrueForAll(step => step.Place.Unit == unitLeft))
        {
            _steps.RemoveAt(index);
            _steps.Add(transfer with { At = _steps[^1].At });
        }
    }
}

/// <summary>From a time on, the patient is at a place.</summary>
internal sealed record PlaceStep(Instant At, StatedPlace Place, VisitStatement Source);
