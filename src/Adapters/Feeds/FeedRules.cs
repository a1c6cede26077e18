using Hospital.DecisionEngine.Intake;
using Hospital.Policies.Input;
using Hospital.Policies.Settings;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.Adapters.Feeds;

/// <summary>Reads a feed's places and codes by the site file's map, and by the defaults where it has none.</summary>
/// <param name="Site">Null for files with no site file, whose places then name the units.</param>
/// <param name="Zone">Of times with no offset.</param>
/// <param name="DefaultUnit">Of a patient whose place is not given.</param>
internal sealed record FeedRules(Site? Site, DateTimeZone Zone, string? DefaultUnit)
{
    // Anything longer is taken for free text.
    private const int MaxCodeLength = 40;

    public FeedRules(Site site)
        : this(site, site.Zone, OnlyUnitOf(site))
    {
    }

    public FeedMap Map => Site?.Feed ?? FeedMap.None;

    /// <summary>The rules for files, where the user may name a unit and need not give a site file.</summary>
    public static FeedRules ForFiles(Site? site, DateTimeZone zone, string? unit)
    {
        var sitesDefault = site is null ? FileImport.NoUnit : OnlyUnitOf(site);
        return new FeedRules(site, zone, unit ?? sitesDefault);
    }

    public PlaceRule? RuleFor(params ReadOnlySpan<string> placeParts)
    {
        foreach (var rule in Map.Places)
        {
            if (rule.Matches(placeParts))
                return rule;
        }

        return null;
    }

    /// <summary>Null for a place that changes nothing, such as radiology.</summary>
    public PatientLocation? Locate(FeedPlace place, IFeedContext context)
    {
        var rule = RuleFor(place.Unit, place.Room, place.Bed);
        var unit = rule is null ? UnitNamed(place.Unit) : rule.Unit;
        if (rule is null && (unit is null || !Map.Places.IsEmpty))
            context.CountUnmapped("place", MessageText.Printable($"{place.Unit}^{place.Room}".TrimEnd('^')));

        if (rule is { Visiting: true })
            return null;
        if (unit is null)
            return PatientLocation.Outside;

        var isWaiting = rule?.Waiting ?? !place.NamesRoomOrBed;
        if (isWaiting)
            return PatientLocation.WaitingIn(unit);

        return new PatientLocation(unit, InBed: true, rule?.Area, BedName(Site?.FindUnit(unit), place));
    }

    /// <summary>The id of the unit that a place with no rule belongs to; null if there is none.</summary>
    public string? UnitNamed(string name)
    {
        if (UnitSpelled(name) is { } unit)
            return unit;

        var everyPlaceIsOneUnit = Site is null || (Map.Places.IsEmpty && Site.Units.Length == 1);
        return everyPlaceIsOneUnit ? DefaultUnit : null;
    }

    /// <summary>The id of the unit that has this very name. With no site file, any name with a letter or a digit makes a unit.</summary>
    public string? UnitSpelled(string name)
    {
        var id = FeedText.UnitId(name);
        if (Site is null)
            return id.Length > 0 ? id : null;

        return Site.Units.FirstOrDefault(unit => unit.Id.Equals(id, StringComparison.OrdinalIgnoreCase))?.Id;
    }

    /// <summary>The first of a code and its wording that the unit knows. Else the code, if it cannot be free text.</summary>
    public string? ClassOf(string? unitId, string? code, string? wording, IFeedContext context)
    {
        var unit = unitId is null ? null : Site?.FindUnit(unitId);
        if (unit?.FindClass(code) is not null)
            return code;
        if (unit?.FindClass(wording) is not null)
            return wording;
        if (string.IsNullOrEmpty(code))
            return null;

        var label = IsCode(code) ? FeedText.WithoutZeroFraction(code) : FeedText.Unreadable;
        if (unit is { TakesAnyClass: false } && unit.FindClass(label) is null)
            context.CountUnmapped("acuity", label);

        return label;
    }

    /// <summary>An outcome that the map lacks is counted only for a patient who never had a bed, since only then does it matter.</summary>
    public bool MeansLeftUnseen(string? outcome, bool hadBed, IFeedContext context)
    {
        if (string.IsNullOrEmpty(outcome) || !IsCode(outcome))
            return false;
        if (Map.OtherOutcomes.Contains(outcome, StringComparer.OrdinalIgnoreCase))
            return false;
        if (Map.LeftOutcomes.Contains(outcome, StringComparer.OrdinalIgnoreCase))
            return true;

        var words = outcome.Replace('_', ' ').Replace('-', ' ');
        if (FeedText.MeansLeftUnseen(words))
            return true;

        if (!hadBed)
            context.CountUnmapped("outcome", outcome);

        return false;
    }

    private static string? OnlyUnitOf(Site site) => site.Units.Length == 1 ? site.Units[0].Id : null;

    private static bool IsCode(string text) =>
        text.Length <= MaxCodeLength && FeedText.IsValidName(text) && !text.Contains(',', StringComparison.Ordinal);

    /// <summary>The spelling that the site file lists, if any. A room alone may hold several beds, so it is otherwise no name.</summary>
    private static string? BedName(Unit? unit, FeedPlace place)
    {
        var roomAndBed = $"{place.Room}-{place.Bed}".Trim('-');
        if (unit is { BedAreas.Count: > 0 })
        {
            string[] spellings = [roomAndBed, place.Room + place.Bed, place.Room, place.Bed];
            if (Array.Find(spellings, unit.BedAreas.ContainsKey) is { } listed)
                return listed;
        }

        return place.Bed.Length > 0 ? roomAndBed : null;
    }
}
