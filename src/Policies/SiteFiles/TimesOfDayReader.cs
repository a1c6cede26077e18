using System.Collections.Immutable;
using Hospital.Policies.Input;
using NodaTime;
using NodaTime.Text;

namespace Hospital.Policies.SiteFiles;

/// <summary>Reads a list of different local times, such as a unit's shifts.</summary>
internal static class TimesOfDayReader
{
    public const int MaxTimes = 24;

    private static readonly LocalTimePattern Pattern = LocalTimePattern.CreateWithInvariantCulture("H:mm");

    public static ImmutableArray<LocalTime> Read(JsonCursor? json)
    {
        if (json is not { } list)
            return [];

        var times = list.Items(MaxTimes, ReadTime);
        SiteReader.RequireDistinct(list, times.Select(Pattern.Format));
        return times;
    }

    private static LocalTime ReadTime(JsonCursor json)
    {
        var parsed = Pattern.Parse(json.Text());
        return parsed.Success ? parsed.Value : throw json.Mismatch("a local time such as \"07:00\"");
    }
}
