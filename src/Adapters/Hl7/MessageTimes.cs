using NodaTime;

namespace Hospital.Adapters.Hl7;

/// <summary>Reads the times in one message, in the light of when and from what offset it was sent.</summary>
/// <param name="sent">MSH-7.</param>
/// <param name="zone">Of times with no offset, where MSH-7 has none either.</param>
internal readonly struct MessageTimes(Hl7Time? sent, DateTimeZone zone)
{
    public Instant? SentAt => sent?.ToInstant(sendersOffset: null, zone);

    /// <summary>A date alone is passed over for the next best time, unless it is of an earlier day.</summary>
    public Instant? Read(string text, string field)
    {
        if (Hl7Time.Parse(text, field) is not { } time)
            return null;
        if (time.DateOnly && sent is not null && time.Local.Date >= sent.Value.Local.Date)
            return null;

        return time.ToInstant(sent?.Offset, zone);
    }
}
