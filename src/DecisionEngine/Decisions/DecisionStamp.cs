using NodaTime;

namespace Hospital.DecisionEngine.Decisions;

/// <summary>What identifies a unit's next decision.</summary>
/// <param name="Site">The site's id.</param>
/// <param name="Unit">The unit's id.</param>
/// <param name="Epoch">Drawn afresh at each start, so that a store restored from a backup never repeats an id.</param>
/// <param name="Sequence">The decision's number in its unit.</param>
/// <param name="At">The journal entry's time.</param>
/// <param name="Cause">The journal entry's name.</param>
internal readonly record struct DecisionStamp(string Site, string Unit, string Epoch, long Sequence, Instant At, string Cause)
{
    public string Id => $"{Site}-{Unit}-{Epoch}-{Sequence}";
}
