using Hospital.Adapters.Feeds;
using Hospital.DecisionEngine.Intake;
using Hospital.DecisionEngine.Statements;
using Hospital.DecisionEngine.Status;
using Hospital.Policies.Input;
using Hospital.Policies.Settings;
using NodaTime;

namespace Hospital.Adapters.Fhir;

/// <summary>An Observation that the site file names as a source of needs or of the cohort, in the site's words.</summary>
internal sealed class PendingObservation : IPendingMessage
{
    private readonly MessageNotes _notes = new();
    private readonly string _digest;
    private readonly string _encounter;
    private readonly Instant? _observedAt;
    private readonly Instant? _writtenAt;
    private readonly List<NeedReport> _reports;

    private PendingObservation(FhirJson observation, List<NeedSource> sources, BundleEntry entry, DateTimeZone zone)
    {
        var target = FhirReference.IdOf("Encounter", observation["encounter"]["reference"].Text);
        _encounter = entry.IdsByTarget.GetValueOrDefault(target, target);
        _digest = observation.Digest();
        _observedAt = FirstTime(
            zone, observation["effectiveDateTime"], observation["effectiveInstant"], observation["effectivePeriod"]["start"]);
        _writtenAt = FirstTime(zone, observation["meta"]["lastUpdated"], observation["issued"]);

        var value = ValueOf(observation);
        var isWithdrawn = observation["status"].Text is "entered-in-error" or "cancelled";
        List<List<string>> values = value is null ? [] : [value];
        _reports = value is null && !isWithdrawn ? [] : sources.ConvertAll(Report);

        NeedReport Report(NeedSource source) =>
            source.Report(source.WordsOf(values, _notes), at: default) with { IsWithdrawn = isWithdrawn };
    }

    /// <summary>Null for an Observation of anything else.</summary>
    public static PendingObservation? Read(FhirJson observation, BundleEntry entry, FeedRules rules)
    {
        var sources = rules.Map.NeedSources.Where(source => observation["code"].Codes().Any(source.IsObservationOf)).ToList();
        return sources.Count > 0 ? new PendingObservation(observation, sources, entry, rules.Zone) : null;
    }

    public void Resolve(IFeedContext context)
    {
        if (_encounter.Length == 0 || !FeedText.IsValidName(_encounter))
            context.Add(new RejectedMessage("Observation.encounter is not a reference such as Encounter/ID; it is required."));
        else if ((_writtenAt ?? context.Now ?? _observedAt) is { } sentAt)
            context.State(Statement(sentAt));
        else
            context.Add(new RejectedMessage("the Observation has no time of day in effectiveDateTime, issued or meta.lastUpdated."));

        _notes.ReportTo(context);
    }

    private static Instant? FirstTime(DateTimeZone zone, params FhirJson[] times) =>
        times.Where(time => time.Text.Contains('T', StringComparison.Ordinal))
            .Select(time => IsoTime.Parse(time.Text, zone))
            .FirstOrDefault(time => time is not null);

    /// <summary>Its spellings, of which a value that is no code has none. Null if it has no value.</summary>
    private static List<string>? ValueOf(FhirJson observation)
    {
        if (observation["valueCodeableConcept"].Exists)
            return observation["valueCodeableConcept"].Spellings();

        var properties = observation.Element.EnumerateObject();
        var values = properties.Where(property => property.Name.StartsWith("value", StringComparison.Ordinal)).ToList();
        return values.Count == 0 ? null : values.ConvertAll(property => property.Value.ToString().Trim());
    }

    private VisitStatement Statement(Instant sentAt) => new()
    {
        Id = $"fhir-{_digest}",
        Kind = StatementKind.Result,
        Identifiers = new VisitIdentifiers(Number: null, Account: _encounter, Patients: []),
        SentAt = sentAt,
        At = _observedAt ?? sentAt,
        Needs = _reports.ConvertAll(report => report with { At = _observedAt ?? sentAt, IsDated = _observedAt is not null }),
    };
}
