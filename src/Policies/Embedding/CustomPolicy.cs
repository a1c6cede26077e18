using Hospital.Policies.Sites;

namespace Hospital;

/// <summary>A policy of your own: a <see cref="CustomPriorityPolicy"/> or a <see cref="CustomStaffingPolicy"/>.</summary>
/// <remarks>
/// It runs inside the guardrails. Its answer must come quickly, and follow from its context alone, with no clock, chance, I/O or state:
/// a restart asks it again about the past, and a simulation asks it on many threads at once.
/// </remarks>
public abstract class CustomPolicy
{
    private const int MaxVersionLength = 64;

    private protected CustomPolicy()
    {
    }

    /// <summary>
    /// What site files and decisions call it: <c>custom-</c>, and then letters, digits, hyphens and underscores, up to 64 in all.
    /// </summary>
    public required string Name
    {
        get;
        init
        {
            ArgumentNullException.ThrowIfNull(value);
            if (!CustomRules.IsName(value))
            {
                throw new ArgumentException(
                    $"A policy's Name must be \"{CustomRules.Prefix}\" and then letters, digits, hyphens or underscores, up to 64 in all.",
                    nameof(value));
            }

            field = value;
        }
    }

    /// <summary>Up to 64 characters, kept in the journal and in each decision. Change it whenever the policy's answers change.</summary>
    public required string Version
    {
        get;
        init
        {
            ArgumentException.ThrowIfNullOrWhiteSpace(value);
            if (value.Length > MaxVersionLength || value.Any(char.IsControl))
                throw new ArgumentException($"A policy's Version must be up to {MaxVersionLength} printable characters.", nameof(value));

            field = value;
        }
    }

    /// <summary>One short sentence for a nurse, which decisions give wherever the policy had the say.</summary>
    public required string Reason
    {
        get;
        init
        {
            ArgumentException.ThrowIfNullOrWhiteSpace(value);
            field = value;
        }
    }

    internal abstract CustomRule ToRule();
}
