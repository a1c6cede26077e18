using Hospital.Policies.Priority;

namespace Hospital.Reproduction.Departments;

/// <summary>
/// What a <see cref="Department"/> with held beds does, as a policy of the product: most urgent first, the last beds of the main area
/// kept for the protected, and overflow at once into room that an area's own classes leave.
/// </summary>
internal sealed class KeepsLastBeds(int mainArea, int heldBeds) : IPlacementPolicy
{
    public void Score(in PriorityInput input, Span<double> scores)
    {
        for (var level = 0; level < scores.Length; level++)
        {
            var hasOnlyMainArea = input.AreasOf(level).IsSingle;
            var goesLast = hasOnlyMainArea && input.RoomIn(mainArea, level) <= heldBeds;
            scores[level] = goesLast ? -level - scores.Length : -level;
        }
    }

    public string Explain(in PriorityInput input, int patientClass) => "Most urgent first.";

    public Placement Place(in PriorityInput input, in PlacementOptions options)
    {
        var isHeld = options.MayWait && input.RoomIn(mainArea, options.Class) <= heldBeds;
        var areas = isHeld ? options.Areas.Without(mainArea) : options.Areas;
        var own = areas & input.AreasOf(options.Class);
        if (!own.IsEmpty)
            return new Placement(own.First);

        return areas.IsEmpty ? Placement.Wait : new Placement(areas.First);
    }
}
