using Hospital.DecisionEngine.State;
using Hospital.Policies.Capacity;
using Hospital.Policies.Sites;

namespace Hospital.DecisionEngine.Advice;

/// <summary>Says what kind of bed a patient waits for.</summary>
internal static class NeedWords
{
    /// <summary>A sentence or two, for a unit that has rooms.</summary>
    public static string WaitsFor(Patient patient, UnitState state) => NoBedHasTheEquipment(patient, state)
        ? $"Needs {EquippedBed(patient)}, and there is none here for their class. Find one elsewhere."
        : $"Waits for {SuitableBed(patient, state, where: "")}.";

    /// <summary>"a bed with telemetry in east, in a room alone", for a unit that has rooms.</summary>
    /// <param name="patient">Who waits.</param>
    /// <param name="state">Their unit.</param>
    /// <param name="where">" in east", or nothing.</param>
    public static string SuitableBed(Patient patient, UnitState state, string where)
    {
        if (NoBedHasTheEquipment(patient, state))
            return $"{EquippedBed(patient)} elsewhere (there is none here for their class)";

        var pause = where.Length == 0 ? "" : ",";
        return $"{EquippedBed(patient)}{where}{pause}{RoomOf(state.NeedsOf(patient), state.Unit)}";
    }

    /// <summary>The scarcest thing that their bed must offer.</summary>
    public static string CodeOfSuitableBed(Patient patient, UnitState state) => state.NeedsOf(patient) switch
    {
        { MayShare: false } when !NoBedHasTheEquipment(patient, state) => "room-alone",
        { Equipment.IsEmpty: false } => "equipment",
        _ => "shared-room",
    };

    private static string EquippedBed(Patient patient)
    {
        var equipment = (patient.Stay.Needs?.Needs ?? []).Where(IsEquipment).ToList();
        return equipment.Count == 0 ? "a bed" : $"a bed with {string.Join(" and ", equipment)}";
    }

    private static bool NoBedHasTheEquipment(Patient patient, UnitState state)
    {
        var layout = state.Rooms!.Layout;
        var needs = state.NeedsOf(patient);
        var areas = state.Occupancy.AllAreasOf(patient.Class);
        var theirBeds = Enumerable.Range(0, layout.Beds.Length).Where(each => !(layout.AreasOf(each) & areas).IsEmpty);
        return !needs.Equipment.IsEmpty && !theirBeds.Any(each => layout.HasTheEquipment(each, needs));
    }

    private static bool IsEquipment(string need) => need is not (NeedVocabulary.Alone or NeedVocabulary.Unknown);

    private static string RoomOf(BedNeeds needs, Unit unit)
    {
        if (needs.Alone)
            return " in a room alone";
        if (needs.Cohort == BedNeeds.UnknownCohort)
            return " in a room alone, since their cohort is not known";

        return unit.Cohorts.IsEmpty ? " in a room with nobody in isolation" : $" in a room for cohort {unit.Cohorts[needs.Cohort]}";
    }
}
