namespace Hospital.Policies.Capacity;

/// <summary>Guardrail: a patient is only ever advised a bed that suits them, and whose room they do not spoil for those in it.</summary>
internal static class RoomRules
{
    public static bool Suits(this RoomOccupancy rooms, int bed, BedNeeds patient) =>
        rooms.IsFree(bed) && rooms.Layout.HasTheEquipment(bed, patient) && rooms.RoommatesAt(bed).MayBeJoinedBy(patient);

    public static bool MayBeJoinedBy(this Roommates room, BedNeeds patient) =>
        IsolatedPatientIsAlone(room, patient) && NobodyJoinsAnIsolatedPatient(room) && CohortsDoNotMix(room, patient);

    public static bool HasTheEquipment(this BedLayout layout, int bed, BedNeeds patient) =>
        patient.Equipment.Without(layout.EquipmentOf(bed)).IsEmpty;

    public static bool IsolatedPatientIsAlone(Roommates room, BedNeeds patient) => room.IsEmpty || !patient.Alone;

    public static bool NobodyJoinsAnIsolatedPatient(Roommates room) => !room.HasIsolation;

    public static bool CohortsDoNotMix(Roommates room, BedNeeds patient) =>
        room.IsEmpty || (room.Cohort == patient.Cohort && patient.Cohort != BedNeeds.UnknownCohort);
}
