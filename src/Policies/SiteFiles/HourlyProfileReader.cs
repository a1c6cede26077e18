using System.Text.Json;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;

namespace Hospital.Policies.SiteFiles;

/// <summary>Reads one figure, 24 from midnight, or 168 from Monday.</summary>
internal static class HourlyProfileReader
{
    private const int MaxValuesRead = 1000;

    /// <param name="json">A number or a list.</param>
    /// <param name="plural">What an error calls the figures.</param>
    /// <param name="readValue">Reads and checks one.</param>
    public static HourlyProfile Read(JsonCursor json, string plural, Func<JsonCursor, double> readValue)
    {
        if (json.Kind != JsonValueKind.Array)
            return new HourlyProfile([readValue(json)]);

        var values = json.Items(MaxValuesRead, readValue);
        if (!HourlyProfile.IsPeriod(values.Length))
            throw json.Error($"has {values.Length} {plural}; give one, 24 from midnight, or 168 from Monday.");

        return new HourlyProfile(values);
    }
}
