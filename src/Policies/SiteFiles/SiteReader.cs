using System.Text.RegularExpressions;
using Hospital.Policies.Input;
using Hospital.Policies.Settings;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.Policies.SiteFiles;

/// <summary>Turns the text of a site file into a <see cref="Site"/>, or says exactly what is wrong with it.</summary>
internal static partial class SiteReader
{
    private const int MostDays = 36_500;

    /// <param name="text">JSON, with comments and trailing commas allowed.</param>
    /// <param name="source">What errors call the file.</param>
    public static Site Read(string text, string source) => JsonFile.Read(text, source, root => Read(root, text));

    public static bool IsId(string text) => IdPattern().IsMatch(text);

    /// <summary>Reads a site's or unit's id, which goes into routing keys and file names.</summary>
    public static string ReadId(JsonCursor place) =>
        IsId(place.Text()) ? place.Text() : throw place.Mismatch("up to 64 letters, digits, hyphens and underscores");

    /// <summary>Refuses a list in which two items go by one name.</summary>
    public static void RequireDistinct(JsonCursor list, IEnumerable<string> names)
    {
        var seen = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        if (names.FirstOrDefault(name => !seen.Add(name)) is { } repeated)
            throw list.Error($"has {MessageText.Quote(repeated)} twice; each must be different.");
    }

    private static Site Read(JsonCursor root, string text)
    {
        root.Only("$schema", "site", "timeZone", "lateDays", "retainDays", "silentAfterMinutes", "shadowOnly", "training", "feed", "units");
        var id = ReadId(root.Required("site"));
        var zone = root["timeZone"] is { } name ? ReadZone(name) : DateTimeZone.Utc;
        var list = root.Required("units");
        var units = list.Items(500, unit => UnitReader.Read(unit, zone));
        if (units.IsEmpty)
            throw list.Error("is empty; a site needs at least one unit.");
        RequireDistinct(list, units.Select(unit => unit.Id));
        var lateDays = root["lateDays"]?.Whole(0, MostDays) ?? 30;
        return new Site(id, zone, lateDays, units, text)
        {
            ShadowOnly = root["shadowOnly"]?.Flag() ?? false,
            RetainDays = root["retainDays"]?.Whole(Math.Max(1, lateDays), MostDays) ?? Math.Max(400, lateDays),
            SilentAfterMinutes = root["silentAfterMinutes"]?.Positive(1e7),
            Training = TrainingSettings.Read(root["training"]),
            Feed = FeedMapReader.Read(root["feed"], units),
        };
    }

    private static DateTimeZone ReadZone(JsonCursor name) =>
        DateTimeZoneProviders.Tzdb.GetZoneOrNull(name.Text()) ?? throw name.Mismatch("an IANA time zone, such as \"America/New_York\"");

    [GeneratedRegex(@"\A[A-Za-z0-9_-]{1,64}\z")]
    private static partial Regex IdPattern();
}
