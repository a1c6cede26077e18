using System.Collections.Immutable;
using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.State;
using Hospital.Policies.Sites;

namespace Hospital.DecisionEngine.Status;

/// <summary>Keeps a <see cref="Scorecard"/> by holding what staff do against the advice that stood just before.</summary>
internal static class AdherenceTracker
{
    private const int MaxReasons = 50;
    private const string OtherReason = "other";

    /// <summary>The card after an event that the state does not have yet.</summary>
    public static Scorecard After(
        this Scorecard card, UnitEvent unitEvent, UnitState state, PatientPriority? active, PatientPriority? challenger) => unitEvent switch
        {
            StaffResponse { Accepted: true } => card with { Accepted = card.Accepted + 1 },
            StaffResponse response => AfterOverride(card, response.Reason ?? OtherReason),
            Admission admission => AfterAdmission(card, admission, state, active, challenger),
            _ => card,
        };

    private static Scorecard AfterOverride(Scorecard card, string reason)
    {
        var hasRoom = card.Overridden.Count < MaxReasons || card.Overridden.ContainsKey(reason);
        var key = hasRoom ? reason : OtherReason;
        var counts = card.Overridden.ToImmutableSortedDictionary(StringComparer.Ordinal);
        return card with { Overridden = counts.SetItem(key, counts.GetValueOrDefault(key) + 1) };
    }

    /// <summary>An admission is a choice only if the patient was waiting, and so was somebody of another class.</summary>
    private static Scorecard AfterAdmission(
        Scorecard card, Admission admission, UnitState state, PatientPriority? active, PatientPriority? challenger)
    {
        if (state.Find(admission.Visit) is not { AdmittedAt: null } stay || state.Occupancy.WaitingClasses.IsSingle)
            return card;

        // The choice was made when the bed was assigned.
        if (state.HasAssignedBed(stay))
            return card;

        var chosen = new Patient(StayRules.Evolve(stay, stay.Visit, admission)!, state.Unit);
        var advised = FirstClassFor(chosen.GivenArea, active, state.Unit);
        var challenged = FirstClassFor(chosen.GivenArea, challenger, state.Unit);
        return card with
        {
            Choices = card.Choices + 1,
            Followed = card.Followed + OneIf(advised == chosen.Class),
            ChallengerFollowed = card.ChallengerFollowed + OneIf(challenged == chosen.Class),
            ChallengerAgreed = card.ChallengerAgreed + OneIf(challenged is not null && challenged == advised),
        };
    }

    /// <summary>The first class in a decision's queue that belongs in an area, or was advised to overflow into it.</summary>
    private static int? FirstClassFor(int area, PatientPriority? decision, Unit unit)
    {
        foreach (var queued in decision?.Queue ?? [])
        {
            // Staff chose these themselves.
            if (queued.Reason.Code == QueuedPatient.AssignedCode)
                continue;

            var patientClass = unit.FindClass(queued.Class) ?? unit.DefaultClass;
            if (area == Area.None || unit.Areas[area].Takes(patientClass) || queued.Area == unit.Areas[area].Id)
                return patientClass;
        }

        return null;
    }

    private static int OneIf(bool condition) => condition ? 1 : 0;
}
