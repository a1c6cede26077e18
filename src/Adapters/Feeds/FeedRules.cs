using Hospital.DecisionEngine.Intake;
using Hospital.Policies.Input;
using Hospital.Policies.Settings;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.Adapters.Feeds;

/// <summary>Where a message puts a patient.</summary>
/// <param name="Unit">Null for somewhere outside the site's units.</param>
/// <param name="InBed">Otherwise they wait.</param>
/// <param name="Area">If the site file says.</param>
/// <param name="Bed">If it has a name.</param>
internal sealed record PatientLocation(string? Unit, bool InBed = false, string? Area = null, string? Bed = null);

/// <summary>Reads a feed's places and codes by the site file's map, and by the defaults where it has none.</summary>
/// <param name="Site">Null for files with no site file, whose places then name the units.</param>
/// <param name="Zone">Of times with no offset.</param>
/// <param name="DefaultUnit">Of a patient whose place is not given.</param>
internal sealed record FeedRules(Site? Site, DateTimeZone Zone, string? DefaultUnit)
{
    private const int LongestCode = 40;

    public FeedRules(Site site)
        : this(site, site.Zone, site.Units is [var only] ? only.Id : null)
    {
    }

    public FeedMap Map => Site?.Feed ?? FeedMap.None;

    public static FeedRules For(HistoryOptions options) =>
        new(options.Site, options.Zone, options.Unit ?? (options.Site is { } site ? new FeedRules(site).DefaultUnit : FileImport.NoUnit));

    /// <summary>Whether text is fit to keep as an id or a name.</summary>
    public static bool IsFit(string text) => text.Length <= JsonCursor.LongestText / 2 && !text.AsSpan().ContainsAnyInRange('\0', '\u001F');

    public PlaceRule? RuleFor(params ReadOnlySpan<string> place)
    {
        foreach (var rule in Map.Places)
        {
            if (rule.Matches(place))
                return rule;
        }

        return null;
    }

    /// <summary>Null for a place that changes nothing, such as radiology.</summary>
    public PatientLocation? Locate(string unit, string room, string bed, IFeedContext context)
    {
        var rule = RuleFor(unit, room, bed);
        var id = rule is null ? UnitNamed(unit) : rule.Unit;
        if (rule is null && (id is null || !Map.Places.IsEmpty))
            context.CountUnmapped("place", MessageText.Printable($"{unit}^{room}".TrimEnd('^')));
        return rule is { Visiting: true } ? null
            : id is null ? new PatientLocation(null)
            : rule?.Waiting ?? room + bed == "" ? new PatientLocation(id)
            : new PatientLocation(id, InBed: true, rule?.Area, BedName(Site?.FindUnit(id), room, bed));
    }

    public string? UnitNamed(string name)
    {
        var id = CellParser.UnitId(name);
        return Site is null ? (id.Length > 0 ? id : DefaultUnit)
            : Site.Units.FirstOrDefault(unit => unit.Id.Equals(id, StringComparison.OrdinalIgnoreCase))?.Id
                ?? (Map.Places.IsEmpty && Site.Units.Length == 1 ? DefaultUnit : null);
    }

    /// <summary>The first of a code and its wording that the unit knows. Else the code, if it cannot be free text.</summary>
    public string? Class(string? unit, string? code, string? wording, IFeedContext context)
    {
        var known = unit is null ? null : Site?.FindUnit(unit);
        if (new[] { code, wording }.FirstOrDefault(spelling => known?.FindClass(spelling) is not null) is { } found)
            return found;
        if (string.IsNullOrEmpty(code))
            return null;

        var label = IsCode(code) ? CellParser.WithoutZeroFraction(code) : "unreadable";
        if (known is { TakesAnyClass: false } && known.FindClass(label) is null)
            context.CountUnmapped("acuity", label);
        return label;
    }

    /// <summary>An outcome that the map lacks is counted only for a patient who never had a bed, since only then does it matter.</summary>
    public bool MeansLeftUnseen(string? outcome, bool hadBed, IFeedContext context)
    {
        if (string.IsNullOrEmpty(outcome) || !IsCode(outcome) || Map.OtherOutcomes.Contains(outcome, StringComparer.OrdinalIgnoreCase))
            return false;
        if (Map.LeftOutcomes.Contains(outcome, StringComparer.OrdinalIgnoreCase)
            || CellParser.MeansLeftUnseen(outcome.Replace('_', ' ').Replace('-', ' ')))
            return true;
        if (!hadBed)
            context.CountUnmapped("outcome", outcome);
        return false;
    }

    private static bool IsCode(string text) => text.Length <= LongestCode && IsFit(text) && !text.Contains(',', StringComparison.Ordinal);

    /// <summary>The spelling that the site file lists, if any. A room alone may hold several beds, so it is otherwise no name.</summary>
    private static string? BedName(Unit? unit, string room, string bed)
    {
        var joined = $"{room}-{bed}".Trim('-');
        return unit is { BedAreas.Count: > 0 }
            && new[] { joined, room + bed, room, bed }.FirstOrDefault(unit.BedAreas.ContainsKey) is { } listed ? listed
            : bed.Length > 0 ? joined
            : null;
    }
}
