using Hospital.Adapters.Feeds;
using Hospital.DecisionEngine.Statements;
using Hospital.Policies.Input;
using Hospital.Policies.Settings;
using NodaTime;

namespace Hospital.Adapters.Fhir;

/// <summary>Finds what an Encounter's locations are to the site.</summary>
internal sealed class EncounterLocator(FeedRules rules, LocationDirectory directory, MessageNotes notes)
{
    /// <summary>In the order in which the Encounter lists them.</summary>
    public List<EncounterPlace> Locate(IReadOnlyList<LocationEntry> entries, EncounterClock clock)
    {
        var named = entries.Where(entry => entry.Target.Length > 0 || entry.Display.Length > 0);
        var places = named
            .Select(entry => Locate(entry) with { From = clock.Start(entry.Period), Until = clock.End(entry.Period) })
            .ToList();

        // Locations nest, so an unmapped bed within a mapped ward moves nobody.
        var inUnits = places.FindAll(place => place.Place?.Unit is not null);
        places.RemoveAll(place => place.IsUnmapped && inUnits.Exists(outer => outer.Contains(place)));
        return places;
    }

    private static bool MatchesAnything(PlaceRule rule) => rule.Parts is ["*"];

    private EncounterPlace Locate(LocationEntry entry)
    {
        var location = entry.Contained ?? directory.Find(entry.Target);

        // With no site file, only a Location's name makes a unit.
        if (rules.Site is null)
            return new EncounterPlace(entry, new StatedPlace(rules.UnitNamed(location.Name), InBed: true));

        List<string> ownSpellings = [.. location.Spellings, entry.Display];
        var outerSpellings = directory.Around(location).SelectMany(outer => outer.Spellings).ToList();
        var rule = FindRule(ownSpellings, outerSpellings);
        var unit = rule is null ? FindUnit([.. ownSpellings, .. outerSpellings]) : rule.Unit;
        var name = location.HasOpaqueId && location.Name.Length > 0 ? location.Name : location.Id;
        if (rule is null && (unit is null || !rules.Map.Places.IsEmpty))
            notes.Unmapped("place", MessageText.Printable(name));

        if (rule is { Visiting: true })
            return new EncounterPlace(entry, Place: null);
        if (unit is null)
            return new EncounterPlace(entry, StatedPlace.Outside) { IsUnmapped = rule is null };
        if (rule is { Waiting: true })
            return new EncounterPlace(entry, new StatedPlace(unit));

        var bed = ownSpellings.Find(rules.Site.FindUnit(unit)!.BedAreas.ContainsKey);
        return new EncounterPlace(entry, new StatedPlace(unit, InBed: true) { Area = rule?.Area, Bed = bed });
    }

    /// <summary>A location's own rule comes before that of the ward around it, unless it is one for all that is left.</summary>
    private PlaceRule? FindRule(List<string> ownSpellings, List<string> outerSpellings)
    {
        var own = FirstRuleFor(ownSpellings);
        return own is null || MatchesAnything(own) ? FirstRuleFor(outerSpellings) ?? own : own;
    }

    private PlaceRule? FirstRuleFor(List<string> spellings) =>
        rules.Map.Places.FirstOrDefault(rule => spellings.Exists(spelling => Matches(rule, spelling)));

    /// <summary>A UUID may start with the letters of a ward by chance.</summary>
    private static bool Matches(PlaceRule rule, string spelling)
    {
        if (spelling.Length == 0 || !rule.Matches([spelling]))
            return false;

        return MatchesAnything(rule) || !rule.Parts[0].EndsWith('*') || !Guid.TryParse(spelling, out _);
    }

    private string? FindUnit(List<string> spellings) =>
        spellings.Select(rules.UnitSpelled).FirstOrDefault(unit => unit is not null) ?? rules.UnitNamed("");
}

/// <summary>One of an Encounter's locations, in the site's terms.</summary>
/// <param name="Entry">As the Encounter has it.</param>
/// <param name="Place">Null for one that changes nothing, such as radiology.</param>
internal sealed record EncounterPlace(LocationEntry Entry, StatedPlace? Place)
{
    public Instant? From { get; init; }

    public Instant? Until { get; init; }

    /// <summary>It counts as outside the site's units only because the site file says nothing of it.</summary>
    public bool IsUnmapped { get; init; }

    public bool HasEnded => Until is not null || Entry.IsCompleted;

    /// <summary>It says more than a ward does.</summary>
    public bool IsSpecific => Place is { Unit: not null } place && (!place.InBed || place.Bed is not null || place.Area is not null);

    public bool Covers(Instant moment) => From <= moment && !(Until <= moment);

    /// <summary>Whether another location is better read as a place within this one than as a move away from it.</summary>
    public bool Contains(EncounterPlace inner)
    {
        var endsFirst = HasEnded && (!inner.HasEnded || Until <= inner.From);
        if (endsFirst || From > inner.From)
            return false;

        return From == inner.From || Entry.IsActive || inner.Entry.IsRoomOrBed;
    }
}
