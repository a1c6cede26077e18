using Hospital.DecisionEngine.Replay;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.Training.Visits;

internal readonly record struct StayKey(string Visit, string Unit, Instant ArrivedAt);

/// <summary>A stay, with only what tells whether another follows from it.</summary>
internal readonly record struct StayOutline(string Visit, Unit Unit, int Class, Instant ArrivedAt, Instant? EndedAt, Instant? BoardedSince)
{
    public StayKey Key => new(Visit, Unit.Id, ArrivedAt);

    public static StayOutline Of(PastStay stay) =>
        new(stay.Patient.Stay.Visit, stay.Unit, stay.Patient.Class, stay.ArrivedAt, stay.EndedAt, stay.BoardedSince);
}

/// <summary>A patient went from a stay in one unit to a stay in another, or waits to.</summary>
internal readonly record struct Transfer(StayOutline From, StayOutline To)
{
    /// <summary>The end of the first stay that was spent waiting for the second; 0 where the history does not tell.</summary>
    public double BoardingHours => Math.Max(0, (From.EndedAt - (From.BoardedSince ?? To.ArrivedAt))?.TotalHours ?? 0);
}
