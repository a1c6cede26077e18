using System.Text.Json.Serialization;
using Hospital.DecisionEngine.Events;
using NodaTime;

namespace Hospital.DecisionEngine.Entries;

/// <summary>One step of a site's life. Decisions are a function of these, and of nothing else.</summary>
/// <param name="Position">Rises by one from 1.</param>
/// <param name="At">The engine's clock, which never goes back.</param>
/// <param name="Rules">The version of the rules in the release that wrote it.</param>
/// <param name="Payload">What occurred.</param>
internal readonly record struct JournalEntry(long Position, Instant At, int Rules, JournalPayload Payload);

/// <summary>What a journal entry records.</summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "kind")]
[JsonDerivedType(typeof(WorkerStarted), "start")]
[JsonDerivedType(typeof(SiteConfiguration), "setup")]
[JsonDerivedType(typeof(EventReceived), "event")]
[JsonDerivedType(typeof(ClockTick), "tick")]
internal abstract record JournalPayload;

/// <summary>A process took up the site.</summary>
/// <param name="Epoch">Goes into the ids of its decisions.</param>
/// <param name="Sequences">
/// Each stream's last stored sequence, given only when the journal cannot tell it: the rules have changed, or the store has lost decisions.
/// </param>
internal sealed record WorkerStarted(string Epoch, IReadOnlyDictionary<string, long>? Sequences = null) : JournalPayload;

/// <summary>An event came, and was found fit to store.</summary>
internal sealed record EventReceived(UnitEvent Event) : JournalPayload;

/// <summary>The clock reached a time at which advice may change. Other times are not written down.</summary>
internal sealed record ClockTick : JournalPayload;
