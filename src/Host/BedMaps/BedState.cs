namespace Hospital.Host.BedMaps;

/// <summary>How a bed is drawn, in the legend's order.</summary>
internal enum BedState
{
    Occupied,

    /// <summary>Its patient waits for a bed elsewhere.</summary>
    Boarding,

    /// <summary>Its patient is expected to leave within a day.</summary>
    ExpectedOut,

    /// <summary>A waiting patient is advised into it.</summary>
    Advised,

    /// <summary>Staff have promised it to a boarder.</summary>
    Assigned,

    Free,

    /// <summary>It looks empty, but fewer beds are free than look so, and nothing says which.</summary>
    MaybeFree,

    NoNurse,

    /// <summary>A waiting patient could have it, but it is kept for somebody else.</summary>
    Held,

    /// <summary>Its area has it, but the unit as a whole may take no more patients.</summary>
    UnitFull,

    Cleaning,

    /// <summary>Nobody can have it because of who is in its room.</summary>
    Blocked,

    Closed,
}
