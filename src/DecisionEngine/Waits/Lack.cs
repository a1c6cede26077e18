namespace Hospital.DecisionEngine.Waits;

/// <summary>What one area lacks for one patient. The nearer the patient is to a bed there, the earlier it is listed.</summary>
internal enum Lack
{
    /// <summary>It has a bed that suits them and a nurse.</summary>
    Nothing,

    /// <summary>A bed that suits them is being cleaned, and nobody ahead is waiting for it.</summary>
    Cleaning,

    Nurse,

    /// <summary>Its share of the nurses would do, but all who are on the shift are needed.</summary>
    UnitNurses,

    /// <summary>It has a bed, but the unit as a whole has no more open.</summary>
    UnitBeds,

    /// <summary>Beds are free, but none suits them.</summary>
    SuitableBed,

    /// <summary>A bed is empty, but staff have assigned it to a boarder.</summary>
    UnassignedBed,

    Bed,

    BedAndNurse,
}
