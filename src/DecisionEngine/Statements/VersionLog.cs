using NodaTime;

namespace Hospital.DecisionEngine.Statements;

/// <summary>Applies the versions of one visit's record, each of which says how the whole visit now stands.</summary>
internal sealed class VersionLog(PlaceLog places, ArrivalTime arrival, VisitEnd end)
{
    private readonly Dictionary<string, long> _lastNumberByRecord = [];
    private Instant _lastAt = Instant.MinValue;

    public StatusWait Wait { get; } = new();

    /// <summary>Each record of a visit counts its own versions.</summary>
    public bool IsSuperseded(VisitStatement statement) =>
        statement is { Progress.Number: { } number, Identifiers.Account: { } record }
        && number < _lastNumberByRecord.GetValueOrDefault(record);

    public void Take(VisitStatement version, StatedProgress progress)
    {
        if (progress.Number is { } number && version.Identifiers.Account is { } record)
            _lastNumberByRecord[record] = number;

        if (end.At is { } endedAt && !progress.IsFinished)
        {
            var undoesDeparture = progress.IsDated && version.SentAt > endedAt;
            if (!undoesDeparture)
                return;

            end.Undo(version.SentAt);
        }

        Wait.Take(version, progress, places);
        places.Replace(progress.Moves, version);
        if (TimeOfUntimedPlace(version, progress) is { } at)
            places.Take(version, at);

        if (progress.IsFinished)
            end.Depart(version);

        _lastAt = version.At;
    }

    /// <summary>Null for a finished version that does not show when the patient went there.</summary>
    private Instant? TimeOfUntimedPlace(VisitStatement version, StatedProgress progress)
    {
        if (places.IsEmpty)
            return arrival.At ?? version.At;

        var takesFirstBed = places.Last is { Unit: not null, InBed: false } && version.Place is { InBed: true };
        if (takesFirstBed && progress.SeenAt > _lastAt)
            return progress.SeenAt;

        return progress.IsFinished ? null : version.At;
    }
}
