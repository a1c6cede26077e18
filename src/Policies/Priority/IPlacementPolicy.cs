namespace Hospital.Policies.Priority;

/// <summary>A priority policy that also says where each patient goes. Under any other, they take the first area with room.</summary>
internal interface IPlacementPolicy : IPriorityPolicy
{
    /// <summary>Picks an area or a bed for the patient whose turn it is, or has them wait so that the bed stays free.</summary>
    Placement Place(in PriorityInput input, in PlacementOptions options);
}
