using NodaTime;

namespace Hospital.DecisionEngine.Statements;

/// <summary>When one visit began. Later messages may correct that, but many senders reuse the field for other times.</summary>
internal sealed class ArrivalTime
{
    private static readonly Duration SameMoment = Duration.FromMinutes(1);

    private readonly HashSet<Instant> _otherTimes = [];
    private StatedTime? _stated;
    private string? _firstSetting;

    /// <summary>Null if no message has said.</summary>
    public Instant? At => _stated?.At;

    /// <param name="statement">The next, whose own move is not yet among the steps.</param>
    /// <param name="steps">Where the patient has been.</param>
    public void Take(VisitStatement statement, IReadOnlyList<PlaceStep> steps)
    {
        _firstSetting ??= statement.Setting;
        if (statement.ArrivedAt is not { } stated || _otherTimes.Contains(stated.At))
            return;

        var known = At ?? (steps.Count > 0 ? steps[0].At : null);
        if (known is null)
            _stated = stated;
        else if (!stated.IsRough && stated != _stated)
            Correct(statement, stated, known.Value, steps);
    }

    /// <summary>Of two registrations of one patient, the earlier began the wait.</summary>
    public void Absorb(Instant ownStart, Instant duplicateStart)
    {
        _stated = new StatedTime(Instant.Min(ownStart, duplicateStart));
        if (ownStart != duplicateStart)
            _otherTimes.Add(Instant.Max(ownStart, duplicateStart));
    }

    private void Correct(VisitStatement statement, StatedTime stated, Instant known, IReadOnlyList<PlaceStep> steps)
    {
        var isFirstPreciseTime = _stated is not { IsRough: false } && stated.At <= known;
        if (isFirstPreciseTime || IsCorrection(statement, stated.At, steps))
            _stated = stated;
        else
            _otherTimes.Add(stated.At);
    }

    /// <summary>It is not the time of becoming an inpatient, of a move, or of the message itself.</summary>
    private bool IsCorrection(VisitStatement statement, Instant at, IReadOnlyList<PlaceStep> steps)
    {
        var sameSetting = statement.Setting is null || statement.Setting == _firstSetting;
        var beforeFirstMove = steps.Count < 2 || at < steps[1].At;
        return sameSetting && beforeFirstMove && at + SameMoment <= statement.At;
    }
}
