using System.Collections.Immutable;
using System.Text.RegularExpressions;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.Policies.SiteFiles;

/// <summary>Turns the text of a site file into a <see cref="Site"/>, or says exactly what is wrong with it.</summary>
internal static partial class SiteReader
{
    /// <summary>A century, which is the limit of every setting that counts days.</summary>
    public const int MaxDays = 36_500;

    private const int MaxUnits = 500;
    private const double MaxSilentMinutes = 1e7;
    private const int DefaultLateDays = 30;
    private const int DefaultRetainDays = 400;

    private static readonly ImmutableArray<LocalTime> DefaultHuddles = [new(8, 0), new(16, 0)];

    /// <param name="text">JSON, with comments and trailing commas allowed.</param>
    /// <param name="source">What errors call the file.</param>
    public static Site Read(string text, string source) => JsonFile.Read(text, source, root => ReadSite(root, text));

    public static bool IsId(string text) => IdPattern().IsMatch(text);

    /// <summary>Reads a site's or unit's id, which goes into routing keys and file names.</summary>
    public static string ReadId(JsonCursor json)
    {
        var id = json.Text();
        if (!IsId(id))
            throw json.Mismatch("up to 64 letters, digits, hyphens and underscores");

        return id;
    }

    /// <summary>Reads the <c>name</c> of a site, unit or area, or makes one from its id.</summary>
    public static string ReadName(JsonCursor owner, string id) => owner["name"]?.Text() ?? DisplayName.Of(id);

    /// <summary>Refuses a list in which two items go by one name.</summary>
    public static void RequireDistinct(JsonCursor list, IEnumerable<string> names)
    {
        var seen = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var name in names)
        {
            var isNew = seen.Add(name);
            if (!isNew)
                throw list.Error($"has {MessageText.Quote(name)} twice; each must be different.");
        }
    }

    private static Site ReadSite(JsonCursor root, string text)
    {
        root.AllowOnly(
            "$schema", "site", "name", "timeZone", "lateDays", "retainDays", "silentAfterMinutes", "shadowOnly", "training", "feed",
            "units", "holidays", "huddles");

        var id = ReadId(root.Required("site"));
        var zone = root["timeZone"] is { } zoneName ? ReadZone(zoneName) : DateTimeZone.Utc;
        var units = ReadUnits(root.Required("units"), zone);
        var lateDays = root["lateDays"]?.WholeNumber(0, MaxDays) ?? DefaultLateDays;
        var vocabulary = NeedsReader.ReadVocabulary(root.Required("units"), units);
        return new Site(id, zone, lateDays, units, text)
        {
            Name = ReadName(root, id),
            ShadowOnly = root["shadowOnly"]?.Flag() ?? false,
            RetainDays = ReadRetainDays(root["retainDays"], lateDays),
            SilentAfterMinutes = root["silentAfterMinutes"]?.PositiveNumber(MaxSilentMinutes),
            Training = TrainingSettingsReader.Read(root["training"]),
            Feed = FeedMapReader.Read(root["feed"], units, vocabulary),
            Vocabulary = vocabulary,
            Holidays = HolidaysReader.Read(root["holidays"]),
            Huddles = ReadHuddles(root["huddles"], zone),
        };
    }

    private static ImmutableArray<Unit> ReadUnits(JsonCursor list, DateTimeZone zone)
    {
        var units = list.Items(MaxUnits, unit => UnitReader.Read(unit, zone));
        if (units.IsEmpty)
            throw list.Error("is empty; a site needs at least one unit.");

        RequireDistinct(list, units.SelectMany(unit => unit.IdAndAliases.Distinct(StringComparer.OrdinalIgnoreCase)));
        NextReader.Check(list, units);
        return units;
    }

    /// <summary>The journal is kept for at least as long as an event may be late.</summary>
    private static int ReadRetainDays(JsonCursor? json, int lateDays)
    {
        var minDays = Math.Max(1, lateDays);
        return json?.WholeNumber(minDays, MaxDays) ?? Math.Max(DefaultRetainDays, minDays);
    }

    private static ShiftSchedule ReadHuddles(JsonCursor? json, DateTimeZone zone)
    {
        var times = TimesOfDayReader.Read(json);
        return new ShiftSchedule(zone, times.IsEmpty ? DefaultHuddles : times);
    }

    private static DateTimeZone ReadZone(JsonCursor name) =>
        DateTimeZoneProviders.Tzdb.GetZoneOrNull(name.Text()) ?? throw name.Mismatch("an IANA time zone, such as \"America/New_York\"");

    [GeneratedRegex(@"\A[A-Za-z0-9_-]{1,64}\z")]
    private static partial Regex IdPattern();
}
