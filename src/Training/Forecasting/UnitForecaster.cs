using Hospital.Policies.Input;
using Hospital.Policies.Sites;
using Hospital.Training.Forecasting.Stays;
using NodaTime;

namespace Hospital.Training.Forecasting;

/// <summary>Forecasts a unit for the command, the API and the board: from its history, or else from the site file.</summary>
internal sealed class UnitForecaster(Unit unit, StayHistory history, SiteModels models)
{
    public const int MaxHours = 4 * NodaConstants.HoursPerWeek;

    /// <summary>Each hour of the week twice.</summary>
    public const int MinDays = 14;

    /// <summary>So many give the level to a tenth.</summary>
    public const int MinArrivals = 100;

    public const string NothingToGoBy =
        "A forecast needs a day of history, or each class's arrivalsPerHour and stay in the site file.";

    /// <summary>Beyond this share of those present, stays that have lost their departure are worth a warning.</summary>
    private const double MaxLostShare = 0.1;

    public StayHistory History => history;

    public HistoryForecaster Learnt { get; } = new(history);

    private int DaysOfHistory => (Learnt.Counts.Hours - Learnt.Counts.HoursInGaps) / NodaConstants.HoursPerDay;

    private bool HasEnoughHistory => DaysOfHistory >= MinDays && Learnt.Walk.Arrivals >= MinArrivals;

    /// <summary>With those who were present in the history. No moment may be before an earlier call's.</summary>
    /// <returns>Null if there is <see cref="NothingToGoBy"/>.</returns>
    public UnitProjection? Project(Instant at, int hours, CancellationToken cancellationToken)
    {
        var start = history.Hours.HoursTo(at);
        Learnt.LearnUntil(start, cancellationToken);

        var tellsDepartures = Learnt.Walk.HasEndedStayBy(start);
        return Project(at, hours, tellsDepartures ? Learnt.Walk.PresentAt(start) : null);
    }

    /// <summary>From what has been learnt so far, with these patients; with none that is known, it forecasts only arrivals.</summary>
    public UnitProjection? Project(Instant at, int hours, IReadOnlyList<PresentPatient>? patients)
    {
        var start = history.Hours.HoursTo(at);
        var lacksStays = patients is not null && !Learnt.KnowsStays;
        var wantsModel = !HasEnoughHistory || lacksStays;
        if (wantsModel && models.Project(unit, history.Hours, start, hours, patients) is { } modelled)
        {
            var fallback = $"{WhyHistoryFallsShort()} So this is from the site file's model, which knows nothing of recent days.";
            return modelled with { Notes = [fallback, .. modelled.Notes] };
        }

        if (!Learnt.CanProject)
            return null;

        return new UnitProjection(Learnt.Project(start, hours, patients ?? []), ForecastBasis.History, [.. Doubts(patients)]);
    }

    private string WhyHistoryFallsShort()
    {
        if (HasEnoughHistory)
            return "No stay in the history has ended.";

        var amount = $"{MessageText.Count(DaysOfHistory, "day")} and {MessageText.Count(Learnt.Walk.Arrivals, "arrival")}";
        return $"There is too little history: {amount}, of the {MinDays} and {MinArrivals} that are needed.";
    }

    private IEnumerable<string> Doubts(IReadOnlyList<PresentPatient>? patients)
    {
        if (!HasEnoughHistory)
            yield return $"{WhyHistoryFallsShort()} The site file has no model to use instead, so this is rough.";

        if (patients is not null && !Learnt.KnowsStays)
            yield return "Too few stays have ended to say how many will be present.";

        var silence = Learnt.Counts.HoursOfSuspectSilence;
        if (silence > 0)
        {
            yield return $"Nobody has come for {MessageText.Count(silence, "hour")}, which is taken for a gap in the feed. "
                + "The number present may be wrong.";
        }

        var lost = patients?.Count(patient => patient.HoursSoFar > Learnt.Walk.LongestStayHours) ?? 0;
        if (HasEnoughHistory && lost > 1 && lost > MaxLostShare * patients!.Count)
            yield return $"{lost} of those present have stayed longer than anybody who has left. Their departures may be missing.";
    }
}
