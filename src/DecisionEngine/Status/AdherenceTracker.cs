using System.Collections.Immutable;
using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.State;
using Hospital.Policies.Sites;

namespace Hospital.DecisionEngine.Status;

/// <summary>Keeps a <see cref="Scorecard"/> by holding what staff do against the advice that stood just before.</summary>
internal static class AdherenceTracker
{
    private const int MostReasons = 50;

    public static Scorecard After(this Scorecard card, UnitEvent read, UnitState floor, PatientPriority? active, PatientPriority? challenger)
    {
        if (read is StaffResponse response)
            return response.Accepted ? card with { Accepted = card.Accepted + 1 } : Overridden(card, response.Reason ?? "other");
        if (read is not Admission admission || floor.Find(admission.Visit) is not { AdmittedAt: null } stay)
            return card;
        floor.Occupancy.SetWaiting(floor);
        if (floor.Occupancy.WaitingClasses.IsSingle)
            return card;

        var chosen = new Patient(StayRules.Evolve(stay, stay.Visit, admission)!, floor.Unit);
        var (advised, challenged) = (First(active), First(challenger));
        return card with
        {
            Choices = card.Choices + 1,
            Followed = card.Followed + (advised == chosen.Class ? 1 : 0),
            ChallengerFollowed = card.ChallengerFollowed + (challenged == chosen.Class ? 1 : 0),
            ChallengerAgreed = card.ChallengerAgreed + (challenged is not null && challenged == advised ? 1 : 0),
        };

        // Among those who could have had the bed that was filled.
        int? First(PatientPriority? decision) =>
            decision?.Queue.Select(patient => floor.Unit.FindClass(patient.Class) ?? floor.Unit.DefaultClass)
                .Cast<int?>().FirstOrDefault(c => chosen.Area == Area.None || floor.Unit.Areas[chosen.Area].Classes.Contains(c!.Value));
    }

    private static Scorecard Overridden(Scorecard card, string reason)
    {
        reason = card.Overridden.Count < MostReasons || card.Overridden.ContainsKey(reason) ? reason : "other";
        return card with
        {
            Overridden = card.Overridden.ToImmutableSortedDictionary(StringComparer.Ordinal)
                .SetItem(reason, card.Overridden.GetValueOrDefault(reason) + 1),
        };
    }
}
