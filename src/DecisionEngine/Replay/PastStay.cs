using Hospital.DecisionEngine.State;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.DecisionEngine.Replay;

/// <summary>A stay in a history. <paramref name="EndedAt"/> is null for one that is still open when the history ends.</summary>
internal readonly record struct PastStay(Unit Unit, Patient Patient, Instant? EndedAt, bool LeftUnseen)
{
    /// <summary>When the patient was first given a class; null unless that was while they waited.</summary>
    public Instant? TriagedAt { get; init; }

    /// <summary>When the patient came to the unit, which a boarder does only after their wait. Null if they never did.</summary>
    public Instant? PresentFrom { get; init; }

    /// <summary>What staff said of when it would end, in order. Null if they said nothing.</summary>
    public IReadOnlyList<(Instant SaidAt, Instant When)>? ExpectedDischarges { get; init; }

    /// <summary>When a bed elsewhere was first asked for, if the history tells.</summary>
    public Instant? BoardedSince => Patient.Stay.Request?.BoardingSince;

    public Instant ArrivedAt => Patient.Stay.ArrivedAt;

    public Instant? AdmittedAt => Patient.Stay.AdmittedAt;
}
