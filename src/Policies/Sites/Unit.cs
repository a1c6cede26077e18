using System.Collections.Frozen;
using System.Collections.Immutable;
using NodaTime;

namespace Hospital.Policies.Sites;

/// <summary>A department or ward with one queue. Classes and areas are known everywhere by their index here.</summary>
internal sealed record Unit
{
    /// <summary>Sets of classes and of areas are the bits of a <see cref="ulong"/>.</summary>
    public const int MaxClasses = 64;
    public const int MaxAreas = 64;
    public const int MaxNurses = 10_000;
    public const int MaxBeds = 100_000;

    public required string Id { get; init; }

    /// <summary>What the board calls it. No decision or policy depends on it.</summary>
    public required string Name { get; init; }

    /// <summary>Its former ids, under which events may be stored and may still come.</summary>
    public required ImmutableArray<string> Aliases { get; init; }

    /// <summary>The unit's own limit, over and above those of its areas.</summary>
    public required Beds Beds { get; init; }

    /// <summary>In models only, the unit's own limit at each hour; null where it does not vary.</summary>
    public required HourlyProfile? StaffedBeds { get; init; }

    /// <summary>In models only, how long a vacated bed takes to be ready for the next patient.</summary>
    public required double TurnoverMinutes { get; init; }

    /// <summary>One number for every shift, or one for each listed shift; empty where nurses set no limit.</summary>
    public required ImmutableArray<int> Nurses { get; init; }

    public required ShiftSchedule Shifts { get; init; }

    public required PolicyChoice Priority { get; init; }

    public required PolicyChoice Staffing { get; init; }

    /// <summary>The site's.</summary>
    public CustomRules CustomRules { get; init; } = CustomRules.None;

    public required bool Preemptive { get; init; }

    /// <summary>The class as which a patient who needs triage is ranked.</summary>
    public required int DefaultClass { get; init; }

    /// <summary>Most urgent first; at least one.</summary>
    public required ImmutableArray<PatientClass> Classes { get; init; }

    /// <summary>The site file lists no classes, so every patient is of the one class and nobody needs triage.</summary>
    public required bool TakesAnyClass { get; init; }

    /// <summary>Class ids, names and aliases, in any case.</summary>
    public required FrozenDictionary<string, int> ClassSpellings { get; init; }

    /// <summary>At least one: a unit that lists none is one area with the unit's id.</summary>
    public required ImmutableArray<Area> Areas { get; init; }

    /// <summary>The area of each named bed; <see cref="Area.None"/> for one that the unit lists for all of its areas.</summary>
    public required FrozenDictionary<string, int> BedAreas { get; init; }

    /// <summary>Those who share a room must be of one of these. Empty where anybody may share.</summary>
    public required ImmutableArray<string> Cohorts { get; init; }

    public required NurseNeed Need { get; init; }

    /// <summary>Overrides the hours without news after which a stay is flagged.</summary>
    public required double? StaleAfterHours { get; init; }

    /// <summary>Every class has its arrivals and its stay, so the unit can be simulated.</summary>
    public bool HasModel => Classes.All(c => c.Arrivals is not null && c.Stay is not null);

    /// <summary>In its model, beds open and close: by the hour, or to be turned over.</summary>
    public bool BedsVary => TurnoverMinutes > 0 || StaffedBeds is not null || Areas.Any(area => area.StaffedBeds is not null);

    public bool AllowsOverflow => Areas.Any(area => !area.Overflow.IsEmpty);

    public bool AllowsHoldsOrOverflow => AllowsOverflow || Areas.Any(area => area.HoldUpTo > 0);

    /// <summary>Each once: those of the areas, and then those that the unit lists for all of its areas.</summary>
    public IEnumerable<Bed> NamedBeds =>
        Areas.SelectMany(area => area.Beds.Named).Concat(Beds.Named.Where(bed => BedAreas[bed.Name] == Area.None));

    /// <summary>Some bed has a room or equipment. In any other unit, any bed suits anybody.</summary>
    public bool DescribesBeds => NamedBeds.Any(bed => bed.IsDescribed);

    public IEnumerable<string> IdAndAliases => Aliases.Prepend(Id);

    public bool GoesBy(string? id) => id == Id || (id is not null && Aliases.Contains(id));

    public PolicyChoice Choice(PolicyKind kind) => kind == PolicyKind.Priority ? Priority : Staffing;

    /// <summary>The site file's number of nurses for a listed shift; null where nurses set no limit.</summary>
    public int? NursesOn(int shift)
    {
        if (Nurses.IsEmpty)
            return null;

        return Nurses.Length == 1 ? Nurses[0] : Nurses[shift];
    }

    /// <summary>In its model, the share of a busy bed's time in which a patient is in it, and it is not being turned over.</summary>
    public double OccupiedShareOfBedTime()
    {
        if (TurnoverMinutes == 0 || !HasModel)
            return 1;

        var stayHours = Classes.Sum(patients => patients.Arrivals!.Mean * patients.Stay!.MeanHours);
        var turnoverHours = Classes.Sum(patients => patients.Arrivals!.Mean) * TurnoverMinutes / NodaConstants.MinutesPerHour;
        return stayHours > 0 ? stayHours / (stayHours + turnoverHours) : 1;
    }

    /// <summary>Whether a shift plan that was made for one unit is as good for the other.</summary>
    public bool StaffsLike(Unit other)
    {
        var sameShifts = Shifts.Zone.Id == other.Shifts.Zone.Id && Shifts.Starts.SequenceEqual(other.Shifts.Starts);
        var sameAreas = Areas.SequenceEqual(other.Areas, static (own, theirs) => own.StaffsLike(theirs));
        return sameShifts && sameAreas && Nurses.SequenceEqual(other.Nurses);
    }

    public int? FindClass(string? spelling) => spelling is not null && ClassSpellings.TryGetValue(spelling, out var found) ? found : null;

    /// <returns>The area's index, or <see cref="Area.None"/>.</returns>
    public int FindArea(string? id)
    {
        for (var area = 0; area < Areas.Length; area++)
        {
            if (string.Equals(Areas[area].Id, id, StringComparison.OrdinalIgnoreCase))
                return area;
        }

        // The one area of a unit that lists none is renamed with the unit.
        var isNamedAfterUnit = Areas is [var only] && only.Id == Id;
        return isNamedAfterUnit && id is not null && Aliases.Contains(id, StringComparer.OrdinalIgnoreCase) ? 0 : Area.None;
    }

    /// <summary>
    /// The area that a bed's name or an area's id points to, or <see cref="Area.None"/>. The site file's beds count first.
    /// </summary>
    public int FindArea(string? id, string? bed)
    {
        if (Areas.Length == 1)
            return 0;

        var areaOfBed = bed is null ? Area.None : BedAreas.GetValueOrDefault(bed, Area.None);
        return areaOfBed == Area.None ? FindArea(id) : areaOfBed;
    }

    /// <summary>A class's own areas, in listed order; at least one.</summary>
    public IEnumerable<int> AreasOf(int patientClass) => Enumerable.Range(0, Areas.Length).Where(area => Areas[area].Takes(patientClass));

    /// <summary>The areas that take a class when its own have no room, in listed order.</summary>
    public IEnumerable<int> OverflowAreasOf(int patientClass) =>
        Enumerable.Range(0, Areas.Length).Where(area => Areas[area].TakesAsOverflow(patientClass));

    /// <summary>An area's own named beds; if it has none, those that the unit lists for all of its areas.</summary>
    public IEnumerable<Bed> NamedBedsIn(int area)
    {
        var own = Areas[area].Beds.Named;
        return own.IsEmpty ? Beds.Named.Where(bed => BedAreas[bed.Name] == Area.None) : own;
    }
}
