using Hospital.Adapters.Feeds;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Intake;

namespace Hospital.Adapters.Hl7;

/// <summary>Says one visit's events again of another, and takes them back. Whoever was present under either stays present.</summary>
/// <param name="context">What is known.</param>
/// <param name="prefix">Starts the id of each event.</param>
/// <param name="header">Of the message that asks for it.</param>
internal sealed class VisitMerge(IFeedContext context, string prefix, AdtHeader header)
{
    /// <summary>Gives a stay that is open under a stand-in the visit number that has now come.</summary>
    public void Adopt(VisitEventBuilder into, string from)
    {
        if (Track(from).Open is not null)
            Apply(into, from);
    }

    public void Apply(VisitEventBuilder into, string? from)
    {
        if (from is null || from == into.Visit)
            return;

        // A duplicate that was closed must not close the survivor, nor a closed survivor the duplicate.
        var (old, kept) = (Track(from), into.Open?.Stay);
        if (kept is not null && old.Open is null)
            return;
        var events = old.Standing;
        var ends = old.Open is var (_, open) && kept is null
            ? into.Standing.FindAll(read => read is Discharge or LeftUnseen && read.At >= open.ArrivedAt)
            : [];

        // The newest go first, so that the visit is open when the oldest come. The survivor's class holds.
        var groups = events.Select(AdtMessage.Group).Distinct().ToList();
        foreach (var (index, read) in events.Index().Reverse().Where(each => kept?.Class is null || each.Item is not Triage))
        {
            var id = $"{prefix}.{groups.IndexOf(AdtMessage.Group(read))}/{AdtMessage.TriggerOf(read)}/{index}";
            context.Add(VisitEventBuilder.Copy(read, id, into.Visit, withClass: kept?.Class is null));
        }

        old.Retract(events.Concat(ends), header.RecordedAt);
    }

    private VisitEventBuilder Track(string visit) => new(context, visit, kind => $"{prefix}/{header.Trigger}/{kind}");
}
