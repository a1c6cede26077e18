using System.Text.Json;
using System.Text.Json.Serialization;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.DecisionEngine.PolicyLog;

/// <summary>These names are stored.</summary>
[JsonConverter(typeof(PolicyActions.Converter))]
internal enum PolicyAction
{
    /// <summary>A round of training is wanted.</summary>
    Requested,

    /// <summary>It is on the work queue.</summary>
    Queued,

    /// <summary>It ended, and its outcomes come just before.</summary>
    Trained,
    Failed,

    /// <summary>A policy passed the gate, and is active.</summary>
    Promoted,

    /// <summary>It passed the gate, and waits for a person.</summary>
    Proposed,

    /// <summary>It was the best challenger, and did not pass.</summary>
    Lost,

    /// <summary>A person made it active.</summary>
    Activated,
    RolledBack,

    /// <summary>A person chose it, or none, to run in live shadow.</summary>
    Challenged,
}

internal static class PolicyActions
{
    public static string Word(this PolicyAction kind) => kind == PolicyAction.RolledBack ? "rolled back" : kind.ToString().ToLowerInvariant();

    internal sealed class Converter() : JsonStringEnumConverter<PolicyAction>(JsonNamingPolicy.CamelCase);
}

/// <summary>One line of a site's policy log, which is only ever added to. What is active follows from the log alone.</summary>
/// <param name="At">When.</param>
/// <param name="Unit">Its unit's id.</param>
/// <param name="Action">What happened.</param>
/// <param name="By">The person, or <c>trainer</c>.</param>
/// <param name="Note">Why, in words.</param>
internal sealed record PolicyLogEntry(Instant At, string Unit, PolicyAction Action, string By, string Note)
{
    /// <summary>Rises from 1 within a site. The store gives it.</summary>
    public long Number { get; init; }

    public PolicyKind? Kind { get; init; }

    /// <summary>What the site file asked for then. The step has no force while it asks for something else.</summary>
    public string? Choice { get; init; }

    public string? Name { get; init; }

    public string? Version { get; init; }

    /// <summary>The model of a round, against which drift is measured.</summary>
    public DriftBaseline? Baseline { get; init; }

    /// <summary>For a round, a hash of what the site file said of the unit.</summary>
    public string? Stated { get; init; }

    /// <summary>Whether it is about a policy of a name, or of a version that starts so.</summary>
    public bool IsAbout(string policy) =>
        Version is not null && (Name == policy || (policy.Length >= 4 && Version.StartsWith(policy, StringComparison.OrdinalIgnoreCase)));
}

/// <param name="From">The start of the data that still describes the unit; null if there was too little.</param>
/// <param name="Classes">By id.</param>
internal sealed record DriftBaseline(Instant? From, IReadOnlyDictionary<string, ClassDriftBaseline> Classes);

internal sealed record ClassDriftBaseline(double ArrivalsPerHour, double StayHours);
