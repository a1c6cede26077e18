using Hospital.Adapters.Feeds;
using Hospital.DecisionEngine.Entries;
using Hospital.DecisionEngine.Statements;
using Hospital.Policies.Input;
using NodaTime;

namespace Hospital.Adapters.Hl7;

/// <summary>Reads the times in one message. One that is malformed or yet to come is passed over for the next best, and noted.</summary>
internal sealed class MessageTimes
{
    // EVN-2 may be off by a whole time zone, and still be the best.
    private static readonly Duration MaxRecordingSkew = Duration.FromDays(1);

    // Senders write 1900 or 1970 for a time that they do not have.
    private static readonly Duration MaxAge = Duration.FromDays(3650);

    private readonly DateTimeZone _zone;
    private readonly MessageNotes _notes;
    private readonly Offset? _sendersOffset;

    /// <exception cref="InvalidInputException">The message has no time at all.</exception>
    public MessageTimes(Hl7Message message, DateTimeZone zone, MessageNotes notes)
    {
        _zone = zone;
        _notes = notes;
        var sent = Parse(message.Header[7], "MSH-7");
        var recorded = Parse(message["EVN"][2], "EVN-2");
        var occurred = Parse(message["EVN"][6], "EVN-6");
        _sendersOffset = sent is { } stamp ? OffsetOtherThanSites(stamp) : null;
        HasEventTime = recorded is { DateOnly: false } || occurred is { DateOnly: false };

        Hl7Time?[] inOrder = [sent, recorded, occurred];
        var best = Array.Find(inOrder, time => time is { DateOnly: false }) ?? sent ?? recorded ?? occurred
            ?? throw new InvalidInputException("none of MSH-7, EVN-2 and EVN-6 is a time; write one as YYYYMMDDHHMMSS.");
        if (best.DateOnly)
            notes.Doubt("a message gave only dates, so its time was taken for midnight");

        SentAt = ToInstant(best);
        RecordedAt = Believe(recorded, "EVN-2", near: SentAt, latest: SentAt + MaxRecordingSkew)?.At ?? SentAt;
        OccurredAt = Believe(occurred, "EVN-6", near: RecordedAt, Latest)?.At ?? RecordedAt;
    }

    /// <summary>MSH-7.</summary>
    public Instant SentAt { get; }

    /// <summary>EVN-2.</summary>
    public Instant RecordedAt { get; }

    /// <summary>EVN-6, which in a cancellation is the time of what it cancels.</summary>
    public Instant OccurredAt { get; }

    public bool HasEventTime { get; }

    /// <summary>A time that has been read was in the site's zone.</summary>
    public bool AreLocal { get; private set; }

    private Instant Latest => LastPass(Instant.Max(SentAt, RecordedAt)) + ClockSkew.Max;

    /// <summary>A date alone gives the moment of that day that is nearest to the event.</summary>
    public StatedTime? Read(string text, string field) => Believe(Parse(text, field), field, near: OccurredAt, Latest);

    /// <summary>As <see cref="Read"/>, but midnight on the dot, hours before the event, is a date that was padded with zeros.</summary>
    public StatedTime? ReadArrival(string text, string field)
    {
        var time = Parse(text, field);
        if (time is { } given && given.Local.TimeOfDay == LocalTime.Midnight && OccurredAt - ToInstant(given) > Duration.FromHours(1))
            time = given with { DateOnly = true };

        return Believe(time, field, near: OccurredAt, Latest);
    }

    /// <summary>A time that is expected, and so may be yet to come. A date alone is read as in <see cref="Read"/>.</summary>
    public Instant? ReadPlanned(string text, string field) => Believe(Parse(text, field), field, near: OccurredAt, SentAt + MaxAge)?.At;

    public bool IsYetToCome(string text, Duration margin) => Hl7Time.Parse(text) is { } time && ToInstant(time) > Latest + margin;

    /// <summary>The latest that a time can mean, in the hour that repeats.</summary>
    public Instant LastPass(Instant time) => LocalTimes.SecondPass(time, _zone) ?? time;

    /// <summary>A sender in the site's zone means its other times by that zone too, whose offset may have changed since them.</summary>
    private Offset? OffsetOtherThanSites(Hl7Time sent)
    {
        if (sent.Offset is not { } offset)
            return null;

        return _zone.GetUtcOffset(sent.Local.WithOffset(offset).ToInstant()) == offset ? null : offset;
    }

    private Hl7Time? Parse(string text, string field)
    {
        var time = Hl7Time.Parse(text);
        if (time is null && !Hl7Time.IsBlank(text))
            _notes.Doubt($"{field} was not a time, and was passed over");

        return time;
    }

    private StatedTime? Believe(Hl7Time? time, string field, Instant near, Instant latest)
    {
        if (time is not { } given)
            return null;

        var at = ToInstant(given);
        if (at > latest || at < SentAt - MaxAge)
        {
            _notes.Doubt($"{field} was after its message was sent, or ten years before, and was passed over");
            return null;
        }

        return given.DateOnly ? new StatedTime(RoughTimes.NearestWithinDay(at, near), IsRough: true) : new StatedTime(at);
    }

    private Instant ToInstant(Hl7Time time)
    {
        if ((time.Offset ?? _sendersOffset) is { } offset)
            return time.Local.WithOffset(offset).ToInstant();

        AreLocal = true;
        return _zone.AtLeniently(time.Local).ToInstant();
    }
}
