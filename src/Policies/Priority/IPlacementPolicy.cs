namespace Hospital.Policies.Priority;

/// <summary>A priority policy that also says where each patient goes, and whether they overflow.</summary>
/// <remarks>Under any other, they take the first area with room, and overflow at once into room that its own classes leave.</remarks>
internal interface IPlacementPolicy : IPriorityPolicy
{
    /// <summary>Picks an area or a bed for the patient whose turn it is, or has them wait so that the bed stays free.</summary>
    Placement Place(in PriorityInput input, in PlacementOptions options);

    /// <summary>One short sentence on why a class's patients wait, in the state that the plan's admissions leave.</summary>
    string ExplainWait(in PriorityInput input, int patientClass) => Explain(input, patientClass);
}
