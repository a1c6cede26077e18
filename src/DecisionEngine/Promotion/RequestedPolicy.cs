using Hospital.Policies.Catalogue;
using Hospital.Policies.Sites;

namespace Hospital.DecisionEngine.Promotion;

/// <summary>What the policy log asks of one decision.</summary>
/// <param name="Unit">Its unit.</param>
/// <param name="Kind">The decision.</param>
/// <param name="Challenger">It is to run in live shadow.</param>
/// <param name="File">The latest that can be used, of those that were made active and not rolled back.</param>
/// <param name="Refused">Any later ones, the latest first.</param>
internal sealed record RequestedPolicy(Unit Unit, PolicyKind Kind, bool Challenger, PolicyFile? File, IReadOnlyList<RefusedPolicy> Refused)
{
    /// <summary>Whether the log names no policy at all.</summary>
    public bool IsEmpty => File is null && Refused.Count == 0;

    /// <summary>The latest refusal in words; null if there is none.</summary>
    public string? Refusal
    {
        get
        {
            if (Refused is not [var latest, ..])
                return null;

            return $"In unit {Unit.Id}, policy {latest.Version} is refused, and the last good one stays: {latest.Cause}";
        }
    }

    public bool Refuses(string? version) => Refused.Any(refused => refused.Version == version);
}

/// <summary>A stored policy that is missing, damaged or unfit for its unit.</summary>
internal sealed record RefusedPolicy(string Version, string Cause);
