using Hospital.Policies.Capacity;

namespace Hospital.Policies.BedChoice;

/// <summary>A waiting patient whom a plan admits. Which bed they get may change until the plan is finished.</summary>
internal sealed class Newcomer(int patientClass, BedNeeds needs)
{
    public int Class => patientClass;

    public BedNeeds Needs => needs;

    /// <summary>The bed that the advice in force gives them.</summary>
    public int AdvisedBed { get; init; } = BedLayout.NoBed;

    public int Area { get; set; } = Sites.Area.None;

    /// <summary>None in an area whose beds are only counted.</summary>
    public int Bed { get; set; } = BedLayout.NoBed;

    /// <summary>The areas to which they may be moved to make room for others.</summary>
    public IndexSet Areas { get; set; }

    /// <summary>If set, a search may give them no other.</summary>
    public int FixedBed { get; set; } = BedLayout.NoBed;
}
