using Hospital.DecisionEngine.Statements;
using Hospital.Policies.Input;
using Hospital.Policies.Settings;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.Adapters.Feeds;

/// <summary>Reads a feed's places by the site file's map, and by the defaults where it has none.</summary>
/// <param name="Site">Null for files with no site file, whose places then name the units.</param>
/// <param name="Zone">Of times with no offset.</param>
/// <param name="DefaultUnit">Of a patient whose place is not given.</param>
internal sealed record FeedRules(Site? Site, DateTimeZone Zone, string? DefaultUnit)
{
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
    public StatedPlace? Locate(FeedPlace place, MessageNotes notes)
    {
        var rule = RuleFor(place.Unit, place.Room, place.Bed);
        var unit = rule is null ? UnitNamed(place.Unit) : rule.Unit;
        if (rule is null && (unit is null || !Map.Places.IsEmpty))
            notes.Unmapped("place", MessageText.Printable($"{place.Unit}^{place.Room}".TrimEnd('^')));

        if (rule is { Visiting: true })
            return null;

        return unit is null ? StatedPlace.Outside : InUnit(unit, rule, place);
    }

    /// <summary>A place within a unit that is known by other means.</summary>
    public StatedPlace InUnit(string? unit, PlaceRule? rule, FeedPlace place)
    {
        if (rule is { Waiting: true })
            return new StatedPlace(unit);
        if (rule?.Waiting is null && !place.NamesRoomOrBed)
            return new StatedPlace(unit) { Detail = PlaceDetail.UnitOnly };

        return new StatedPlace(unit, InBed: true)
        {
            Area = rule?.Area,
            Bed = BedName(unit is null ? null : Site?.FindUnit(unit), place),
            Room = place.Room.Length > 0 ? place.Room : null,
        };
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

        return Site.Units.FirstOrDefault(unit => unit.IdAndAliases.Contains(id, StringComparer.OrdinalIgnoreCase))?.Id;
    }

    /// <summary>Where an emergency patient with no place is: the unit called ed, or else the only one with a waiting room.</summary>
    public string? EmergencyUnit()
    {
        if (Site is not null && UnitSpelled("ed") is { } named)
            return named;

        var withWaitingRoom = Map.Places.Where(rule => rule.Waiting == true).Select(rule => rule.Unit).Distinct().ToList();
        return withWaitingRoom is [var only] ? only : null;
    }

    /// <summary>Whether a place is in the unit called ed. Where that unit takes every place, it may as well be a ward.</summary>
    public bool IsEmergencyUnit(StatedPlace? place)
    {
        if (place is not { Unit: { } unit, Detail: not PlaceDetail.Guessed })
            return false;
        if (Site is null)
            return unit.Equals("ed", StringComparison.OrdinalIgnoreCase);

        var tellsPlacesApart = !Map.Places.IsEmpty || Site.Units.Length > 1;
        return tellsPlacesApart && unit == UnitSpelled("ed");
    }

    private static string? OnlyUnitOf(Site site) => site.Units.Length == 1 ? site.Units[0].Id : null;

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
