using NodaTime;

namespace Hospital.Adapters.Fhir;

/// <summary>The times that one version's status history gives. It may list only past statuses, or the present one too.</summary>
internal sealed class EncounterStatuses(EncounterVersion version, EncounterClock clock)
{
    public bool ShowsWait => version.StatusHistory.Any(IsWait);

    public FhirTime? Arrival => FirstPeriodOf(EncounterStatus.Arrived).Start ?? FirstPeriodOf(EncounterStatus.Triaged).Start;

    public Instant? TriagedAt => clock.Start(FirstPeriodOf(EncounterStatus.Triaged));

    public Instant? InProgressAt => clock.Start(FirstPeriodOf(EncounterStatus.InProgress));

    /// <summary>When the last listed wait ended.</summary>
    public Instant? EndOfWait => clock.End(version.StatusHistory.Where(IsWait).OrderBy(StartOf).LastOrDefault().Period);

    /// <summary>When the visit became finished, or stopped being in progress.</summary>
    public FhirTime? End
    {
        get
        {
            var last = version.StatusHistory.OrderBy(StartOf).LastOrDefault();
            return last.Status switch
            {
                EncounterStatus.Finished => last.Period.Start,
                EncounterStatus.InProgress => last.Period.End,
                _ => null,
            };
        }
    }

    private static bool IsWait(StatusPeriod entry) => entry.Status is EncounterStatus.Arrived or EncounterStatus.Triaged;

    private static Instant? StartOf(StatusPeriod entry) => entry.Period.Start?.At;

    private TimePeriod FirstPeriodOf(EncounterStatus status)
    {
        var timed = version.StatusHistory.Where(entry => entry.Status == status && entry.Period.Start is not null);
        return timed.OrderBy(StartOf).FirstOrDefault().Period;
    }
}
