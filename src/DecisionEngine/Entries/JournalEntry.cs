using System.Text.Json.Serialization;
using Hospital.DecisionEngine.Events;
using NodaTime;

namespace Hospital.DecisionEngine.Entries;

/// <summary>One step of a site's life. Decisions are a function of these, and of nothing else.</summary>
/// <param name="Position">Rises by one from 1.</param>
/// <param name="At">The engine's clock. It goes back only at the tick of a jump.</param>
/// <param name="Rules">The version of the rules in the release that wrote it.</param>
/// <param name="Payload">What occurred.</param>
internal readonly record struct JournalEntry(long Position, Instant At, int Rules, JournalPayload Payload);

/// <summary>What a journal entry records.</summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "kind")]
[JsonDerivedType(typeof(WorkerStarted), "start")]
[JsonDerivedType(typeof(SiteConfiguration), "setup")]
[JsonDerivedType(typeof(EventReceived), "event")]
[JsonDerivedType(typeof(ClockTick), "tick")]
[JsonDerivedType(typeof(ForecastMade), "forecast")]
internal abstract record JournalPayload;

/// <summary>A process took up the site.</summary>
/// <param name="Epoch">Goes into the ids of its decisions.</param>
/// <param name="Sequences">
/// Each stream's last stored sequence, given only when the journal cannot tell it: the rules have changed, or the store has lost decisions.
/// </param>
/// <param name="MarksStale">False for a replay, and for the releases that marked no decision as stale.</param>
internal sealed record WorkerStarted(string Epoch, IReadOnlyDictionary<string, long>? Sequences = null, bool MarksStale = false)
    : JournalPayload;

/// <summary>An event came, and was found fit to store.</summary>
internal sealed record EventReceived(UnitEvent Event) : JournalPayload;

/// <summary>The clock reached a time at which advice may change, or it jumped. Other times are not written down.</summary>
/// <param name="JumpedFrom">Given if it jumped: what it would have shown otherwise.</param>
/// <param name="LastStatement">Given if it came back: the sequence of the last statement that was stored before.</param>
internal sealed record ClockTick(Instant? JumpedFrom = null, long? LastStatement = null) : JournalPayload;
