using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Status;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;

namespace Hospital.Host.Board;

/// <summary>A waiting patient, and the advice for them.</summary>
/// <param name="Summary">The unit in whose queue they are.</param>
/// <param name="Advice">As of the decision.</param>
/// <param name="Patient">As of now.</param>
internal sealed record QueueLine(UnitSummary Summary, QueuedPatient Advice, PatientStatus Patient)
{
    public Unit Unit => Summary.Unit;

    public string Visit => Advice.Visit;

    public string ClassName => BoardText.ClassName(Unit, Advice.Class);

    public bool IsEscalated => Advice.Reason.Code == "escalate";

    /// <summary>The target, if they have waited for longer.</summary>
    public string? MissedTarget =>
        WaitTargets.IsPast(Unit, Patient, Summary.Status.At) ? MessageText.Minutes(WaitTargets.Minutes(Unit, Advice.Class)!.Value) : null;

    /// <summary>"Main, bed 4 (overflow)", for a patient to admit.</summary>
    public string Destination
    {
        get
        {
            var place = BoardText.Place(Unit, Advice.Area, Advice.Bed);
            return Advice.Overflow ? $"{place} (overflow)" : place;
        }
    }
}
