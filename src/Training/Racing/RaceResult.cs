using Hospital.Policies.Catalogue;

namespace Hospital.Training.Racing;

/// <param name="Best">The best challenger, whether or not it passed; null if no policy differs from the incumbent.</param>
/// <param name="Report">Says whether it passed.</param>
internal sealed record RaceResult(PolicyFile? Best, RaceReport Report)
{
    /// <summary>Where the incumbent stays though it breaks a wait limit, the sentence of the report that says so.</summary>
    public string? WaitLimitWarning { get; init; }
}
