using Hospital.DecisionEngine.State;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.DecisionEngine.Replay;

/// <summary>A stay in a history. <paramref name="EndedAt"/> is null for one that is still open when the history ends.</summary>
internal readonly record struct PastStay(Unit Unit, Patient Patient, Instant? EndedAt, bool LeftUnseen)
{
    public Instant ArrivedAt => Patient.Stay.ArrivedAt;

    public Instant? AdmittedAt => Patient.Stay.AdmittedAt;
}
