using System.Collections.Immutable;

namespace Hospital.Policies.Sites;

/// <summary>A part of a unit with beds and nurses of its own.</summary>
/// <param name="Id">Unique within the unit.</param>
/// <param name="Beds">The beds that are open unless the feed says otherwise.</param>
/// <param name="Nurses">Its part of the usual split.</param>
/// <param name="MinNurses">The fewest that a plan may give it.</param>
/// <param name="Classes">Its own classes.</param>
/// <param name="Skills">Each needs one nurse here who has it.</param>
internal sealed record Area(string Id, Beds Beds, int? Nurses, int MinNurses, ImmutableArray<int> Classes, ImmutableArray<string> Skills)
{
    /// <summary>The index of no area.</summary>
    public const int None = -1;

    /// <summary>What the board calls it. No decision or policy depends on it.</summary>
    public string Name { get; init; } = DisplayName.Of(Id);

    /// <summary>The classes that it takes only when their own areas have no room.</summary>
    public ImmutableArray<int> Overflow { get; init; } = [];

    /// <summary>The most beds that a policy may keep free here while a patient of its own classes waits.</summary>
    public int HoldUpTo { get; init; }

    /// <summary>In models only, the beds that are staffed at each hour; null where all of them always are.</summary>
    public HourlyProfile? StaffedBeds { get; init; }

    /// <summary>As one of its own classes.</summary>
    public bool Takes(int patientClass) => Classes.Contains(patientClass);

    public bool TakesAsOverflow(int patientClass) => Overflow.Contains(patientClass);

    /// <summary>As one of its own classes, or as overflow.</summary>
    public bool MayTake(int patientClass) => Takes(patientClass) || TakesAsOverflow(patientClass);

    /// <summary>Whether a shift plan that was made for one area is as good for the other.</summary>
    public bool StaffsLike(Area other) =>
        Id == other.Id
        && Nurses == other.Nurses
        && MinNurses == other.MinNurses
        && Classes.SequenceEqual(other.Classes)
        && Skills.SequenceEqual(other.Skills);
}
