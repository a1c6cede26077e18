namespace Hospital.Adapters.Hl7;

/// <summary>The ADT trigger events that bear on beds.</summary>
internal static class AdtTrigger
{
    public const string Admit = "A01";
    public const string Transfer = "A02";
    public const string Discharge = "A03";
    public const string Register = "A04";
    public const string ChangeToInpatient = "A06";
    public const string ChangeToOutpatient = "A07";
    public const string Update = "A08";
    public const string CancelAdmit = "A11";
    public const string CancelTransfer = "A12";
    public const string CancelDischarge = "A13";
    public const string SwapPatients = "A17";
    public const string BedStatus = "A20";
    public const string MergePatients = "A40";
    public const string MergeAccounts = "A41";
    public const string MergeVisits = "A42";
    public const string ChangePatientId = "A47";
    public const string ChangeVisitNumber = "A50";

    public static bool BearsOnBeds(string trigger) =>
        trigger is Discharge or Update or BedStatus
        || StartsVisit(trigger) || IsMove(trigger) || IsCancellation(trigger) || IsMerge(trigger);

    public static bool StartsVisit(string trigger) => trigger is Admit or Register;

    public static bool IsMove(string trigger) => trigger is Transfer or ChangeToInpatient or ChangeToOutpatient or SwapPatients;

    public static bool IsCancellation(string trigger) => trigger is CancelAdmit or CancelTransfer or CancelDischarge;

    public static bool IsMerge(string trigger) =>
        trigger is MergePatients or MergeAccounts or MergeVisits or ChangePatientId or ChangeVisitNumber;
}
