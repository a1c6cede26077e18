using System.Text.Json;
using System.Text.Json.Serialization;
using Hospital.Policies.Input;
using NodaTime;
using NodaTime.Text;

namespace Hospital.DecisionEngine.Json;

/// <summary>Reads the times that the worker does, but for those with no offset: only a site knows their zone.</summary>
internal sealed class OffsetTimeConverter : JsonConverter<Instant>
{
    public override Instant Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        var text = reader.GetString() ?? "";
        if (IsoTime.Parse(text, DateTimeZone.Utc, out var isLocal) is { } time && !isLocal)
            return time;

        throw new JsonException(
            $"A time must be ISO 8601 with an offset, from {IsoTime.FirstYear} to {IsoTime.LastYear}, such as \"2026-03-01T08:00:00Z\".");
    }

    public override void Write(Utf8JsonWriter writer, Instant value, JsonSerializerOptions options) =>
        writer.WriteStringValue(InstantPattern.ExtendedIso.Format(value));
}
