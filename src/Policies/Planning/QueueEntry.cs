using Hospital.Policies.Priority;

namespace Hospital.Policies.Planning;

/// <summary>What a plan says of one waiting patient.</summary>
/// <param name="Class">Their class.</param>
/// <param name="Patient">Their number in that class's line, as the unit's state gave it.</param>
/// <param name="Placement">Where to admit them, or that they are to wait.</param>
/// <param name="Reason">Why they rank here, or why they wait.</param>
internal readonly record struct QueueEntry(int Class, int Patient, Placement Placement, QueueReason Reason);

internal enum QueueReason
{
    /// <summary>The policy ranked them here.</summary>
    Policy,

    /// <summary>Their class is protected.</summary>
    Protected,

    /// <summary>They are past their longest allowed wait.</summary>
    Overdue,

    /// <summary>There is room, but it is kept for a protected patient; or its room is, for one who is overdue.</summary>
    KeptForProtected,

    /// <summary>There is room, but the policy keeps it free.</summary>
    KeptByPolicy,

    /// <summary>They overflow though their own area has room, because that is kept free.</summary>
    OverflowToKeepRoom,

    /// <summary>Beds are free, but no arrangement of them suits this patient and those admitted ahead.</summary>
    NoSuitableBed,
}
