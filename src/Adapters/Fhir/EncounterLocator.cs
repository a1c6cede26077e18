using Hospital.Adapters.Feeds;
using Hospital.DecisionEngine.Intake;
using NodaTime;

namespace Hospital.Adapters.Fhir;

/// <summary>Finds what an Encounter's locations are to the site.</summary>
/// <param name="rules">The site's map.</param>
/// <param name="locationNames">By id, from the Location resources.</param>
internal sealed class EncounterLocator(FeedRules rules, IReadOnlyDictionary<string, string> locationNames)
{
    /// <summary>The places that move the patient, in the order in which the Encounter lists them.</summary>
    public List<EncounterPlace> Locate(IReadOnlyList<LocationPeriod> locations, IFeedContext context)
    {
        var places = new List<EncounterPlace>();
        foreach (var location in locations)
        {
            var place = Locate(location, context);
            if (place is not null)
                places.Add(place);
        }

        // Locations nest, so an unmapped bed within a mapped ward moves nobody.
        var startsInUnits = places.Where(place => place.Location.Unit is not null).Select(place => place.From).ToList();
        places.RemoveAll(place => place.IsUnmapped && startsInUnits.Contains(place.From));
        return places;
    }

    /// <summary>
    /// By its id, its name or its display, whichever the site file knows. With no site file, only a Location's name makes a unit.
    /// </summary>
    /// <returns>Null for a place that changes nothing, such as radiology.</returns>
    private EncounterPlace? Locate(LocationPeriod location, IFeedContext context)
    {
        var from = location.Period.Start;
        var name = locationNames.GetValueOrDefault(location.Id, "");
        if (rules.Site is null)
            return new EncounterPlace(from, new PatientLocation(rules.UnitNamed(name), InBed: true));

        // A display is free text, so only an id is ever listed as unmapped.
        var spellings = Spellings(location, name);
        var spelling = KnownSpelling(spellings) ?? location.Id;
        var rule = rules.RuleFor(spelling);
        var located = rules.Locate(new FeedPlace(spelling), context);
        if (located is null)
            return null;
        if (located.Unit is null)
            return new EncounterPlace(from, PatientLocation.Outside, IsUnmapped: rule is null);

        var listedBeds = rules.Site.FindUnit(located.Unit)!.BedAreas;
        var bed = Array.Find(spellings, listedBeds.ContainsKey);
        var isWaitingRoom = rule is { Waiting: true };
        return new EncounterPlace(from, located with { InBed = !isWaitingRoom, Bed = bed });
    }

    private static string[] Spellings(LocationPeriod location, string name)
    {
        string[] spellings = [location.Id, name, location.Display];
        return [.. spellings.Where(spelling => spelling.Length > 0).DefaultIfEmpty("")];
    }

    private string? KnownSpelling(string[] spellings) =>
        Array.Find(spellings, spelling => rules.RuleFor(spelling) is not null)
        ?? Array.Find(spellings, spelling => rules.UnitNamed(spelling) is not null);
}

/// <summary>One of an Encounter's locations, in the site's terms.</summary>
/// <param name="From">When the patient came there, if the Encounter says.</param>
/// <param name="Location">Where it is.</param>
/// <param name="IsUnmapped">It counts as outside the site's units only because the site file says nothing of it.</param>
internal sealed record EncounterPlace(Instant? From, PatientLocation Location, bool IsUnmapped = false);
