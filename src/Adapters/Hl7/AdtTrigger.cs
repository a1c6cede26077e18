using Hospital.DecisionEngine.Statements;

namespace Hospital.Adapters.Hl7;

/// <summary>What each ADT trigger event is about.</summary>
internal static class AdtTrigger
{
    public const string BedStatus = "A20";

    /// <summary>A tracking system's news that a patient has reached a place.</summary>
    public const string PatientArriving = "A10";

    public const string PendingDischarge = "A16";

    /// <summary>Null for one that has no bearing on where patients are.</summary>
    public static StatementKind? KindOf(string trigger) => trigger switch
    {
        "A01" => StatementKind.Admission,
        "A02" or "A17" or PatientArriving => StatementKind.Transfer, // A17 swaps two patients
        "A03" => StatementKind.Departure,
        "A04" => StatementKind.Registration,
        "A05" or "A14" or "A27" or "A38" => StatementKind.PreAdmission, // Pre-admit, pending admit, and their cancellations
        "A06" or "A07" => StatementKind.SettingChange,
        "A08" or "A09" => StatementKind.Update, // A09 is a departure only to the tracking system
        "A11" => StatementKind.CancelStart,
        "A12" or "A32" => StatementKind.CancelTransfer, // A32 cancels an A10
        "A13" => StatementKind.CancelDeparture,
        "A15" or PendingDischarge or "A25" or "A26" => StatementKind.Pending,
        "A23" => StatementKind.CancelVisit,
        _ when MergesPatients(trigger) || MergesAccounts(trigger) || MergesVisits(trigger) => StatementKind.Merge,
        _ => null,
    };

    public static PlanChange PlanChangeOf(string trigger) => trigger switch
    {
        "A06" => PlanChange.BecomesInpatient,
        "A07" => PlanChange.BecomesOutpatient,
        "A14" => PlanChange.PendingAdmission,
        "A15" => PlanChange.PendingTransfer,
        "A25" => PlanChange.CancelPendingDischarge,
        "A26" => PlanChange.CancelPendingTransfer,
        "A27" => PlanChange.CancelPendingAdmission,
        _ => PlanChange.None,
    };

    public static bool MergesPatients(string trigger) => trigger is "A18" or "A30" or "A34" or "A36" or "A39" or "A40" or "A47";

    public static bool MergesAccounts(string trigger) => trigger is "A35" or "A41" or "A49";

    public static bool MergesVisits(string trigger) => trigger is "A42" or "A50";
}
