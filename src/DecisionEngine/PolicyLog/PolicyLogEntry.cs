using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.DecisionEngine.PolicyLog;

/// <summary>One line of a site's policy log, which is only ever added to. What is active follows from the log alone.</summary>
/// <param name="At">When.</param>
/// <param name="Unit">Its unit's id.</param>
/// <param name="Action">What happened.</param>
/// <param name="By">The person, or <c>trainer</c>.</param>
/// <param name="Note">Why, in words.</param>
internal sealed record PolicyLogEntry(Instant At, string Unit, PolicyAction Action, string By, string Note)
{
    /// <summary>Fewer characters of a version do not count as naming it.</summary>
    private const int MinVersionPrefix = 4;

    /// <summary>Rises from 1 within a site. The store gives it.</summary>
    public long Number { get; init; }

    /// <summary>Which of the unit's two decisions it is about; null for an entry about a round.</summary>
    public PolicyKind? Kind { get; init; }

    /// <summary>What the site file asked for then. The entry has no force while it asks for something else.</summary>
    public string? Choice { get; init; }

    /// <summary>The policy's name in the catalogue.</summary>
    public string? Name { get; init; }

    /// <summary>Identifies the policy's file in the store.</summary>
    public string? Version { get; init; }

    /// <summary>For a race's winner, what it was judged on.</summary>
    public Evidence? Evidence { get; init; }

    /// <summary>The model of a round, against which drift is measured.</summary>
    public DriftBaseline? Baseline { get; init; }

    /// <summary>For a round, a hash of what the site file said of the unit.</summary>
    public string? Stated { get; init; }

    /// <summary>Whether it is about a policy of a name, or of a version that starts so.</summary>
    public bool IsAbout(string nameOrVersion)
    {
        if (Version is null)
            return false;

        if (Name == nameOrVersion)
            return true;

        return nameOrVersion.Length >= MinVersionPrefix && Version.StartsWith(nameOrVersion, StringComparison.OrdinalIgnoreCase);
    }
}
