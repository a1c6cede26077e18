using NodaTime;

namespace Hospital.Adapters.Hl7;

/// <summary>What an ADT message says of itself.</summary>
/// <param name="Id">From the sender, the control id and the content. It starts the id of each of its events.</param>
/// <param name="Trigger">Such as A01.</param>
/// <param name="SentAt">MSH-7.</param>
/// <param name="RecordedAt">EVN-2.</param>
/// <param name="OccurredAt">EVN-6, which in a cancellation is the time of what it cancels.</param>
internal sealed record AdtHeader(string Id, string Trigger, Instant SentAt, Instant RecordedAt, Instant OccurredAt);
