using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.State;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;

namespace Hospital.DecisionEngine.Status;

/// <summary>Finds a unit's overfilled areas, and the <c>capacity</c> events that could not take their full effect.</summary>
/// <remarks>Flags follow from the state, so they clear when the feed corrects it.</remarks>
internal static class CapacityConflicts
{
    private const string OverBeds = "over-beds";
    private const string BedsNotCounted = "beds-not-counted";

    public static IEnumerable<Conflict> Find(UnitState state) =>
        [.. OverfilledAreas(state), .. OverfilledUnit(state), .. UnknownAreas(state), .. DoubtfulBeds(state), .. CappedCounts(state)];

    private static Conflict Flag(string code, string text) => new() { Code = code, Text = text };

    private static string Beds(int count) => MessageText.Count(count, "bed");

    private static IEnumerable<Conflict> OverfilledAreas(UnitState state)
    {
        var occupancy = state.Occupancy;
        foreach (var (index, area) in state.Unit.Areas.Index())
        {
            var patients = occupancy.PatientsIn(index);
            if (patients > occupancy.BedsIn(index))
                yield return Flag(OverBeds, $"{area.Id} has {MessageText.Count(patients, "patient")} in {Beds(occupancy.BedsIn(index))}.");

            var needed = occupancy.NursesNeededIn(index);
            var share = occupancy.NursesIn(index);
            if (needed > share)
                yield return Flag("over-ratio", $"{area.Id} needs {MessageText.Count(needed, "nurse")}, and its share is {share}.");
        }
    }

    /// <summary>Told only where no area is overfilled, which would say the same.</summary>
    private static IEnumerable<Conflict> OverfilledUnit(UnitState state)
    {
        var occupancy = state.Occupancy;
        var anAreaIsOverfilled = Enumerable.Range(0, state.Unit.Areas.Length)
            .Any(area => occupancy.PatientsIn(area) > occupancy.BedsIn(area));
        if (occupancy.UnitFreeBeds < 0 && !anAreaIsOverfilled)
        {
            yield return Flag(
                OverBeds, $"The unit has {MessageText.Count(occupancy.UnitPatients, "patient")} in {Beds(occupancy.UnitBeds)}.");
        }
    }

    private static IEnumerable<Conflict> UnknownAreas(UnitState state)
    {
        foreach (var change in state.Capacity.Current.CountsOfUnknownAreas.Order(CapacityInForce.InTime))
            yield return Flag("unknown-area", $"Beds were set for area {MessageText.Quote(change.Area!)}, which is not in the site file.");
    }

    private static IEnumerable<Conflict> DoubtfulBeds(UnitState state)
    {
        var beds = state.Beds;
        var outOfUse = state.Capacity.Current.BedStatuses.Where(change => change.Status != BedStatus.Open);
        foreach (var change in outOfUse.Order(CapacityInForce.InTime))
        {
            var bed = change.Bed!;
            var area = beds.AreaOfBed(change);
            if (beds.IsUnknown(bed, area))
            {
                yield return Flag("unknown-bed", $"Bed {MessageText.Quote(bed)} was closed, but is not in the site file.");
            }
            else if (area == Area.None && !state.Unit.BedAreas.ContainsKey(bed) && beds.ClosesAFreeBed(change))
            {
                yield return Flag(
                    "bed-without-area",
                    $"Bed {MessageText.Quote(bed)} was closed, but its area is not known, so that area may be overfilled.");
            }
        }
    }

    /// <summary>Where the unit and its areas each have a count, raising one does not raise the other.</summary>
    private static IEnumerable<Conflict> CappedCounts(UnitState state)
    {
        var capacity = state.Capacity.Current;
        if (state.Unit.Areas.Length == 1 || state.Beds.UnitBedCount() is not { } unitBeds)
            yield break;

        var areaBeds = state.Beds.SumOfAreaBedCounts() ?? int.MaxValue;
        if (capacity.UnitCount is not null && unitBeds > areaBeds)
        {
            yield return Flag(
                BedsNotCounted, $"The unit was set to {Beds(unitBeds)}, but its areas have {areaBeds}; set an area's beds too.");
        }

        foreach (var (index, area) in state.Unit.Areas.Index())
        {
            if (capacity.CountOf(index) is not { Beds: { } count } change)
                continue;

            var openedSinceUnitWasSet = state.Beds.BedsOpenedIn(index) > 0 && change.At > capacity.UnitCount?.At;
            if (count > unitBeds || (openedSinceUnitWasSet && unitBeds < areaBeds))
            {
                yield return Flag(
                    BedsNotCounted, $"{area.Id} was set to {Beds(count)}, but the unit still has {unitBeds}; set its beds too.");
            }
        }
    }
}
