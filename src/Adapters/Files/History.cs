using Hospital.DecisionEngine.Events;
using Hospital.Policies.Sites;

namespace Hospital.Adapters.Files;

/// <summary>Files read into events.</summary>
/// <param name="Site">As given, with what it left out inferred.</param>
/// <param name="Events">With distinct ids, in the order in which they happened.</param>
/// <param name="Rejected">Rows and messages that were not used.</param>
/// <param name="Duplicates">Events whose id had come before.</param>
/// <param name="Notes">What was taken, assumed and left out, for the user to read.</param>
internal sealed record History(Site Site, IReadOnlyList<UnitEvent> Events, int Rejected, int Duplicates, IReadOnlyList<string> Notes)
{
    /// <summary>False if a table does not say when its patients were seen, so that each seems to have had a bed at once.</summary>
    public bool TellsWaits { get; init; } = true;
}
