using Hospital.Adapters.Feeds;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Intake;
using NodaTime;

namespace Hospital.Adapters.Fhir;

/// <summary>Brings a visit's known events into line with those that a version of its Encounter states.</summary>
internal sealed class EncounterReconciler(EncounterUpdate update, List<VisitEvent> stated, VisitEventBuilder builder)
{
    private readonly EncounterVersion _version = update.Version;
    private readonly List<VisitEvent> _known = update.Known;

    public void Reconcile(FeedRules rules, IFeedContext context)
    {
        // An older version that comes late says nothing new.
        var contradictsDeparture = ContradictsDeparture();
        if (contradictsDeparture && !UndoesDeparture())
            return;

        var acuity = ReadAcuity(rules, context);
        var missing = stated.FindAll(statedEvent => !Contains(_known, statedEvent));
        if (missing.Count > 0 || contradictsDeparture)
            RetractWhatIsNotStated();

        // A class can be given only while the stay is open, so the last departure comes after it.
        var lastDeparture = missing.Find(statedEvent => statedEvent == stated[^1] && statedEvent.IsDeparture());
        foreach (var statedEvent in missing.Where(statedEvent => statedEvent != lastDeparture))
            builder.Add(statedEvent);

        builder.Classify(acuity, TriageTime());
        if (lastDeparture is not null)
            builder.Add(lastDeparture);
    }

    private static bool Contains(List<VisitEvent> events, VisitEvent wanted) => events.Exists(other => SayTheSame(other, wanted));

    private static bool SayTheSame(VisitEvent one, VisitEvent other)
    {
        if (one.GetType() != other.GetType() || one.At != other.At || one.Unit != other.Unit)
            return false;
        if (one is Admission admission && other is Admission otherAdmission)
            return admission.Area == otherAdmission.Area && admission.Bed == otherAdmission.Bed;

        return true;
    }

    /// <summary>The patient is known to have gone, and this version has them here.</summary>
    private bool ContradictsDeparture() =>
        !_version.IsFinished && _known.Count > 0 && _known[^1].IsDeparture() && builder.OpenStay() is null;

    /// <summary>The version was written after the departure, and has fewer events than are known.</summary>
    private bool UndoesDeparture() => _version.LastUpdated is { } writtenAt && writtenAt > _known[^1].At && stated.Count < _known.Count;

    private string? ReadAcuity(FeedRules rules, IFeedContext context)
    {
        // Wording with no code is free text, unless it names a class.
        var wording = _version.PriorityWording;
        var levelName = wording is not null && TriageScale.IsLevel(wording) ? wording : null;
        return rules.ClassOf(stated.LastOrDefault()?.Unit, _version.PriorityCode ?? levelName, wording, context);
    }

    // Triages stay, since a version gives only the present class.
    private void RetractWhatIsNotStated()
    {
        var corrected = _known.FindAll(known => known is not Triage && !Contains(stated, known));
        builder.Retract(corrected, update.UpdatedAt);
    }

    /// <summary>A stay's first class dates from its triage. A change of class dates from this version.</summary>
    private Instant TriageTime()
    {
        // The builder moves a time that is too early to the arrival.
        if (update.IsFirstNews)
            return _version.TriagedAt ?? Instant.MinValue;

        var isFirstClass = builder.OpenStay()?.Stay.Class is null;
        if (isFirstClass && _version.TriagedAt is { } triagedAt)
            return triagedAt;

        return _version.IsFinished && stated.Count > 0 ? stated[^1].At : update.UpdatedAt;
    }
}
