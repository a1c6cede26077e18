using System.Collections.Immutable;
using System.Text.Json.Serialization;
using Hospital.DecisionEngine.Events;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.DecisionEngine.Entries;

/// <summary>One step of a site's life. Decisions are a function of these, and of nothing else.</summary>
/// <param name="Position">Rises by one from 1.</param>
/// <param name="At">The engine's clock, which never goes back.</param>
/// <param name="Rules">The version of the rules in the release that wrote it.</param>
/// <param name="What">What occurred.</param>
internal readonly record struct JournalEntry(long Position, Instant At, int Rules, JournalPayload What);

[JsonPolymorphic(TypeDiscriminatorPropertyName = "kind")]
[JsonDerivedType(typeof(WorkerStarted), "start")]
[JsonDerivedType(typeof(SiteConfiguration), "setup")]
[JsonDerivedType(typeof(EventReceived), "event")]
[JsonDerivedType(typeof(ClockTick), "tick")]
internal abstract record JournalPayload;

/// <summary>A process took up the site.</summary>
/// <param name="Epoch">Goes into the ids of its decisions.</param>
/// <param name="Sequences">
/// Each stream's last stored sequence, given only when the rules have changed: the new rules cannot count the old decisions.
/// </param>
internal sealed record WorkerStarted(string Epoch, IReadOnlyDictionary<string, long>? Sequences = null) : JournalPayload;

/// <summary>The site file and the policies that are in force from here on.</summary>
internal sealed record SiteConfiguration(string SiteFile, ImmutableArray<PolicySetting> Policies) : JournalPayload
{
    public PolicySetting? Find(string unit, PolicyKind kind, bool challenger = false) =>
        Policies.FirstOrDefault(policy => policy.Unit == unit && policy.Kind == kind && policy.Role == PolicyRole.Challenger == challenger);

    public bool SameAs(SiteConfiguration? other) => SiteFile == other?.SiteFile && Policies.SequenceEqual(other.Policies);
}

/// <summary>A unit's policy of one kind. <paramref name="File"/> is the whole policy file, or null where there is none to be had.</summary>
internal sealed record PolicySetting(
    string Unit, PolicyKind Kind, string Name, string? File = null, PolicyRole Role = PolicyRole.Configured);

/// <summary>Why a policy is in a setup. These numbers are stored in the journal.</summary>
internal enum PolicyRole
{
    Configured = 0,
    Promoted = 1,
    Challenger = 2,
}

internal sealed record EventReceived(UnitEvent Event) : JournalPayload;

/// <summary>The clock reached a time at which advice may change. Other times are not written down.</summary>
internal sealed record ClockTick : JournalPayload;
