using Hospital.DecisionEngine.Entries;
using NodaTime;

namespace Hospital.Adapters.Fhir;

/// <summary>Reads one version's periods in the light of when it was written.</summary>
internal sealed class EncounterClock
{
    private readonly Instant? _firstPreciseTime;
    private readonly Instant? _knownWrittenAt;
    private readonly bool _isFinished;

    /// <param name="version">The version.</param>
    /// <param name="now">Null in a file.</param>
    public EncounterClock(EncounterVersion version, Instant? now)
    {
        var times = version.Times().ToList();
        _isFinished = version.IsFinished;
        _knownWrittenAt = version.LastUpdated ?? now;
        _firstPreciseTime = times.Where(time => !time.IsDateOnly).Select(time => (Instant?)time.At).Append(_knownWrittenAt).Min();
        WrittenAt = _knownWrittenAt ?? times.Max(time => (Instant?)time.At);
    }

    /// <summary>As near as can be told. A change for which the version gives no time is dated then.</summary>
    public Instant? WrittenAt { get; }

    /// <summary>A date alone gives the moment of that day that is nearest to the first thing known of the visit.</summary>
    public Instant? Start(TimePeriod period) => period.Start?.Near(_firstPreciseTime);

    /// <summary>Null also for an end that is only expected.</summary>
    public Instant? End(TimePeriod period)
    {
        var end = period.End?.Near(WrittenAt);
        return !_isFinished && end > _knownWrittenAt + ClockSkew.Max ? null : end;
    }
}
