using Hospital.DecisionEngine.Advice;
using Hospital.DecisionEngine.State;
using Hospital.Policies.Capacity;

namespace Hospital.DecisionEngine.Waits;

/// <summary>Some areas that lack the same thing.</summary>
internal readonly record struct AreasLacking(Lack Lack, IndexSet Areas);

/// <summary>Words what one patient waits for. Each phrase follows "Waiting for".</summary>
internal readonly struct LackWords(UnitState state, Patient patient)
{
    public string CodeOf(Lack lack) => lack switch
    {
        Lack.Nurse => "nurse",
        Lack.UnitNurses => "unit-nurses",
        Lack.UnitBeds => "unit-beds",
        Lack.SuitableBed => NeedWords.CodeOfSuitableBed(patient, state),
        Lack.UnassignedBed => "assigned",
        Lack.BedAndNurse => "bed-and-nurse",
        _ => "bed",
    };

    /// <summary>"a nurse in Main, or a bed in Acute".</summary>
    public string AnyOf(IEnumerable<AreasLacking> choices) => string.Join(", or ", choices.Select(Describe));

    public string HeldBed(IndexSet areas) => $"a bed{In(areas)} that is held for patients yet to come";

    public string KeptBed(IndexSet areas) => $"a bed{In(areas)} that is kept for a more urgent patient";

    public string BedBeingCleaned(string bed, int area) => $"bed {bed}{In(IndexSet.Empty.With(area))}, which is being cleaned";

    private string Describe(AreasLacking choice)
    {
        var where = In(choice.Areas);
        return choice.Lack switch
        {
            Lack.Nurse => $"a nurse{where}",
            Lack.UnitNurses => $"a nurse{where} (all on the shift are needed)",
            Lack.UnitBeds => $"a bed{where} (the unit as a whole is full)",
            Lack.SuitableBed => NeedWords.SuitableBed(patient, state, where),
            Lack.UnassignedBed => $"{Bed(where)} (what is empty is assigned to a boarder)",
            Lack.BedAndNurse when HasNeeds() => $"a nurse and {Bed(where)}",
            Lack.BedAndNurse => $"a bed and a nurse{where}",
            _ => Bed(where),
        };
    }

    private string Bed(string where) => HasNeeds() ? NeedWords.SuitableBed(patient, state, where) : $"a bed{where}";

    private bool HasNeeds() => state.Rooms is not null && state.NeedsOf(patient) is { MayShare: false } or { Equipment.IsEmpty: false };

    private string In(IndexSet areas) => state.Unit.Areas.Length == 1 ? "" : $" in {AreaWords.Names(state.Unit, areas)}";
}
