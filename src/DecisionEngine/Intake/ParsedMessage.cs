using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Status;
using NodaTime;

namespace Hospital.DecisionEngine.Intake;

/// <summary>
/// What a reader made of one message or row. Exactly one of three is set: an event whose unit is filled in, a rejection,
/// or a pending message.
/// </summary>
internal readonly record struct ParsedMessage(UnitEvent? Event, RejectedMessage? Rejection, IPendingMessage? Pending = null)
{
    /// <summary>The sender's W3C trace context.</summary>
    public string? Trace { get; init; }

    /// <summary>The event's times that had no offset and lie in a repeated hour. Each is the first pass, and may mean the second.</summary>
    public IReadOnlySet<Instant>? RepeatedTimes { get; init; }

    public static implicit operator ParsedMessage(UnitEvent unitEvent) => new() { Event = unitEvent };

    public static implicit operator ParsedMessage(RejectedMessage rejection) => new() { Rejection = rejection };

    public static ParsedMessage Of(IPendingMessage pending) => new() { Pending = pending };
}
