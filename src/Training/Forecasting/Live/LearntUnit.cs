using Hospital.Policies.Sites;
using Hospital.Training.Forecasting.Arrivals;
using Hospital.Training.Forecasting.Errors;
using Hospital.Training.Forecasting.Stays;
using NodaTime;

namespace Hospital.Training.Forecasting.Live;

/// <summary>What has been learnt of a live unit up to some hour. Forecasts from it are cheap.</summary>
internal sealed class LearntUnit
{
    private const int Hours = NodaConstants.HoursPerDay;

    /// <summary>A huddle is up to a day away, and a day may have 25 hours.</summary>
    private const int HoursProjected = Hours + 1;

    /// <summary>A band that has lately held less often is worth a warning.</summary>
    private const double MinCover = 0.6;

    private readonly ShiftSchedule _huddles;
    private readonly UnitForecaster _forecaster;
    private readonly List<PastHour> _past;
    private readonly BandRecord? _record;
    private readonly Dictionary<string, double> _classShares;

    public LearntUnit(Unit unit, SiteModels models, IReadOnlyList<SiteStay> siteStays, Instant now)
    {
        var history = StayHistory.Of(models.Site, siteStays.Where(stay => stay.Unit == unit.Id).Select(stay => stay.Span), now);
        var hour = history.Hours.HoursTo(now);
        var upstream = UpstreamDemand.Of(unit.Id, siteStays, history.Hours, hour);
        _forecaster = new UnitForecaster(unit, history with { Upstream = upstream }, models);
        _forecaster.Learnt.LearnUntil(hour, CancellationToken.None);

        _huddles = models.Site.Huddles;
        _past = RecentPast.LastDay(_forecaster.Learnt, history.Hours);
        _record = RecentPast.Record(_forecaster.Learnt, history.Hours);
        _classShares = ClassShares(unit, history.Stays);
        Until = history.Hours.At((int)hour);
    }

    /// <summary>The end of the last hour that it has learnt.</summary>
    public Instant Until { get; }

    /// <param name="census">Not from before <see cref="Until"/>.</param>
    /// <returns>Null if there is <see cref="UnitForecaster.NothingToGoBy"/>.</returns>
    public LiveForecast? Forecast(LiveCensus census)
    {
        if (_forecaster.Project(census.At, HoursProjected, census.Patients) is not { } projection)
            return null;

        var hours = Enumerable.Range(0, Hours).Select(hour => projection.Counts.HourWithBeds(census.At, hour)).ToList();
        var huddle = AtHuddle(census, projection.Counts);
        if (projection.Basis == ForecastBasis.SiteFile)
        {
            // The trials were not of the model, so they say nothing of it.
            var past = _past.ConvertAll(hour => hour with { Expected = null });
            return new LiveForecast(census.At, projection.Basis, projection.Notes, hours, past, Record: null, huddle);
        }

        return new LiveForecast(census.At, projection.Basis, [.. projection.Notes, .. RecordWarnings()], hours, _past, _record, huddle)
        {
            ClassShares = _classShares,
        };
    }

    private static Dictionary<string, double> ClassShares(Unit unit, StaySpan[] stays)
    {
        var mix = new ClassMix(unit.Classes.Length);
        foreach (var stay in stays.Where(stay => stay.Class != StaySpan.NoClass))
            mix.Learn(stay.Class);

        return unit.Classes.Zip(mix.Shares()).ToDictionary(pair => pair.First.Id, pair => pair.Second);
    }

    private static Moments After(double hours, AdjustedCounts counts, double now)
    {
        var whole = Math.Min((int)hours, HoursProjected - 1);
        var before = whole == 0 ? Moments.Exactly(now) : counts.Adjusted[whole - 1];
        return Moments.Between(before, counts.Adjusted[whole], hours - whole);
    }

    private IEnumerable<string> RecordWarnings()
    {
        if (_record is not null && Math.Min(_record.Arrivals, _record.Present) < MinCover)
            yield return "Its bands have lately missed far more often than one time in five, so the real range is wider.";
    }

    private HuddleForecast? AtHuddle(LiveCensus census, Projection projection)
    {
        if (census.UsableBeds is not { } beds || projection is not { Present: { } present, Freed: { } freed })
            return null;

        var at = _huddles.NextStartAfter(census.At)!.Value;
        var hours = (at - census.At).TotalHours;
        var spare = Moments.Exactly(beds) + -After(hours, present, now: census.Patients.Count);
        return new HuddleForecast(
            at,
            SpareNow: beds - census.Patients.Count,
            After(hours, projection.Asked, now: 0).AsEvents(),
            After(hours, freed, now: 0).AsEvents(),
            spare.AsBalance(min: int.MinValue, max: beds));
    }
}
