using System.Collections.Immutable;
using Hospital.Policies.Sites;

namespace Hospital.DecisionEngine.Entries;

/// <summary>The site file and the policies that are in force from here on.</summary>
internal sealed record SiteConfiguration(string SiteFile, ImmutableArray<PolicySetting> Policies) : JournalPayload
{
    /// <summary>Each stream's last sequence, given only at a handover from a custom policy. All advice is then made afresh.</summary>
    public IReadOnlyDictionary<string, long>? Sequences { get; init; }

    /// <summary>Those that the program which wrote it had.</summary>
    public IEnumerable<PolicySetting> CustomPolicies() =>
        Policies.Where(policy => policy.File is not null && CustomRules.IsName(policy.Name));

    public PolicySetting? Find(string unit, PolicyKind kind, bool challenger = false)
    {
        foreach (var policy in Policies)
        {
            var isChallenger = policy.Role == PolicyRole.Challenger;
            if (policy.Unit == unit && policy.Kind == kind && isChallenger == challenger)
                return policy;
        }

        return null;
    }

    public bool SameAs(SiteConfiguration? other) => SiteFile == other?.SiteFile && Policies.SequenceEqual(other.Policies);
}

/// <summary>A unit's policy of one kind. <paramref name="File"/> is the whole policy file, or null where there is none to be had.</summary>
internal sealed record PolicySetting(
    string Unit, PolicyKind Kind, string Name, string? File = null, PolicyRole Role = PolicyRole.Configured);

/// <summary>Why a policy is in a configuration. These numbers are stored in the journal.</summary>
internal enum PolicyRole
{
    Configured = 0,
    Promoted = 1,
    Challenger = 2,
}
