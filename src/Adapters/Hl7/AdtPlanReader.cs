using Hospital.DecisionEngine.Statements;
using NodaTime;

namespace Hospital.Adapters.Hl7;

/// <summary>Reads where a message says that its patient is to go next, and when.</summary>
internal sealed class AdtPlanReader(PatientSegments segments, MessageContext message)
{
    /// <summary>Null if it says nothing of that.</summary>
    /// <param name="statement">With the place where the patient is.</param>
    /// <param name="assigned">The place that PV1-3 gives to a patient whom PV1-11 has in another unit.</param>
    public StatedPlan? Read(VisitStatement statement, StatedPlace? assigned)
    {
        var change = AdtTrigger.PlanChangeOf(message.Trigger);
        var awaitsAssigned = assigned is not null && change is PlanChange.None or PlanChange.BecomesInpatient;
        var plan = new StatedPlan
        {
            Change = awaitsAssigned ? PlanChange.PendingAdmission : change,
            To = PendingPlace() ?? assigned,
            DischargeAt = message.Trigger == AdtTrigger.PendingDischarge ? ExpectedDischarge() : null,
            IsInpatientInEmergencyUnit = statement.Setting == "I" && message.Rules.IsEmergencyUnit(statement.Place),
        };
        return plan.UnlessEmpty();
    }

    private StatedPlace? PendingPlace()
    {
        var place = message.Place(segments["PV1"], field: 42, "PV1-42");
        return place.NamesUnit ? message.Rules.Locate(place, message.Notes) : null;
    }

    private Instant ExpectedDischarge()
    {
        var stated = message.Times.ReadPlanned(segments["PV2"][9], "PV2-9")
            ?? message.Times.ReadPlanned(segments["EVN"][3], "EVN-3")
            ?? message.Times.ReadPlanned(segments["PV1"][45], "PV1-45");
        if (stated is null)
            message.Notes.Doubt("an A16 had no time in PV2-9, EVN-3 or PV1-45, so its discharge is expected at once");

        return stated ?? message.Times.OccurredAt;
    }
}
