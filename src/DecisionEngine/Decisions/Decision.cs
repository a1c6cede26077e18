using System.Text.Json.Serialization;
using Hospital.DecisionEngine.Json;
using NodaTime;

namespace Hospital.DecisionEngine.Decisions;

/// <summary>Advice for one unit. It supersedes the unit's earlier decisions of the same type.</summary>
[Subtype(typeof(PatientPriority), PatientPriority.TypeName)]
[Subtype(typeof(NurseAssignment), NurseAssignment.TypeName)]
[JsonConverter(typeof(ContractJsonConverter))]
public abstract class Decision
{
    private protected Decision(string type) => Type = type;

    /// <summary>Opaque, and never used again. A decision that is delivered twice has the same id.</summary>
    [JsonPropertyOrder(-1)]
    public required string Id { get; init; }

    /// <summary>The site's id.</summary>
    [JsonPropertyOrder(-1)]
    public required string Site { get; init; }

    /// <summary>The unit's id.</summary>
    [JsonPropertyOrder(-1)]
    public required string Unit { get; init; }

    /// <summary>When it was made.</summary>
    [JsonPropertyOrder(-1)]
    public required Instant At { get; init; }

    /// <summary>Rises from 1 within a unit, over both types.</summary>
    [JsonPropertyOrder(-1)]
    public required long Sequence { get; init; }

    /// <summary>The id of the event that led to it; or <c>clock</c>, or <c>setup</c> for a change of site file or policy.</summary>
    [JsonPropertyOrder(-1)]
    public required string Cause { get; init; }

    /// <summary>The policy that made it.</summary>
    [JsonPropertyOrder(-1)]
    public required PolicyRevision Policy { get; init; }

    /// <summary>Set when the configured policy failed, and <see cref="Policy"/> is the safe one that took over.</summary>
    [JsonPropertyOrder(-1)]
    public Fallback? Fallback { get; init; }

    /// <summary>It is only for comparison, and nobody is to act on it: the site runs in shadow, or it is a challenger's.</summary>
    [JsonPropertyOrder(-1)]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Shadow { get; init; }

    /// <summary>A policy that is not active made it. Such decisions have a <see cref="Sequence"/> of their own.</summary>
    [JsonPropertyOrder(-1)]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Challenger { get; init; }

    /// <summary>The feed was silent or behind, so the unit may be otherwise. The advice is given again once the feed catches up.</summary>
    [JsonPropertyOrder(-1)]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Stale { get; init; }

    internal string Type { get; }
}

/// <summary>A policy, and the exact file of it.</summary>
/// <param name="Name">As in the site file.</param>
/// <param name="Version">From the hash of the policy file; for a custom policy, the version that its author gave.</param>
[JsonConverter(typeof(ContractJsonConverter))]
public sealed record PolicyRevision(string Name, string Version);

/// <summary>A policy that gave way to today's practice.</summary>
/// <param name="From">The policy that should have decided.</param>
/// <param name="Cause">What went wrong.</param>
[JsonConverter(typeof(ContractJsonConverter))]
public sealed record Fallback(string From, string Cause);

/// <summary>Why a patient or an area is treated as it is.</summary>
/// <param name="Code">For programs. New codes may be added.</param>
/// <param name="Text">For people. The wording may change.</param>
[JsonConverter(typeof(ContractJsonConverter))]
public sealed record Reason(string Code, string Text);
