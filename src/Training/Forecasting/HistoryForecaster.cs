using Hospital.Training.Forecasting.Arrivals;
using Hospital.Training.Forecasting.Errors;
using Hospital.Training.Forecasting.Stays;
using static NodaTime.NodaConstants;

namespace Hospital.Training.Forecasting;

/// <summary>
/// Goes through a unit's history in order of time, learning from each hour and from the errors of its own trials.
/// It is told nothing of an hour until that has ended, so a forecast cannot use what came after it.
/// </summary>
internal sealed class HistoryForecaster(StayHistory history)
{
    /// <summary>How long trials and hours are kept for <see cref="Trials"/> to be judged.</summary>
    public const int DaysOfRecord = 14;

    private const int FirstTrialHour = HoursPerWeek;

    private readonly StayWalk _walk = new(history.Stays);
    private readonly ArrivalModel _arrivals = new(history.Hours);
    private readonly StayModel _stays = new();
    private readonly SignReader _signs = new();
    private readonly Projector _projector = new();
    private readonly List<Trial> _trials = [];
    private readonly List<int> _presentAtEnd = [];

    public StayWalk Walk => _walk;

    public HourlyCounts Counts => _arrivals.Counts;

    /// <summary>By the hour at whose end they were.</summary>
    public IReadOnlyList<int> Present => _presentAtEnd;

    /// <summary>The recent ones, in order.</summary>
    public IReadOnlyList<Trial> Trials => _trials;

    /// <summary>False until it has had a day.</summary>
    public bool CanProject => _arrivals.HasRates;

    public bool KnowsStays => _stays.Chances is not null;

    /// <summary>Goes on through every hour that has ended by a moment.</summary>
    public void LearnUntil(double hour, CancellationToken cancellationToken)
    {
        while (_walk.Hour + 1 <= hour)
        {
            cancellationToken.ThrowIfCancellationRequested();
            LearnHour();
        }
    }

    /// <param name="start">Not before the hour that it has reached.</param>
    /// <param name="hours">How many follow.</param>
    /// <param name="patients">Those who are there then.</param>
    public Projection Project(double start, int hours, IReadOnlyList<PresentPatient> patients)
    {
        var stays = KnowsStays ? new StayProjection(_stays, history.Hours, start, hours) : null;
        return _projector.Project(_arrivals.After(start, hours), stays, patients, _signs.Signs);
    }

    private void LearnHour()
    {
        var local = history.Hours[_walk.Hour];
        var count = _walk.Coming.Length;
        _arrivals.Learn(count);

        var isInGap = Counts.HoursOfSuspectSilence > 0;
        var tellsDepartures = !isInGap && _walk.HasEndedStayBy(_walk.Hour + 1);
        var surplusDepartures = tellsDepartures ? _stays.Learn(_walk, local) : 0;
        _walk.PassHour();
        _presentAtEnd.Add(_walk.Open.Count);
        if (isInGap)
        {
            // They were not wrong: the history is.
            _trials.RemoveAll(IsRunning);
            return;
        }

        _signs.Learn(local.HourOfDay, surplusDepartures, _walk.Open.Count, history.Upstream.ElementAtOrDefault(_walk.Hour));
        JudgeTrials(count);
        if (_walk.Hour >= FirstTrialHour && _walk.Hour % Horizons.HoursBetweenTrials == 0 && CanProject)
            StartTrial();
    }

    private bool IsRunning(Trial trial) => _walk.Hour - trial.Hour <= trial.Projection.Hours;

    private void JudgeTrials(int arrivals)
    {
        foreach (var trial in _trials.Where(IsRunning))
        {
            var outcome = new HourOutcome(
                arrivals, _walk.Arrivals - trial.ArrivalsBefore, _walk.Open.Count, _walk.Departures - trial.DeparturesBefore);
            _projector.Learn(trial.Projection, _walk.Hour - trial.Hour - 1, outcome);
        }
    }

    private void StartTrial()
    {
        _trials.RemoveAll(trial => _walk.Hour - trial.Hour > DaysOfRecord * HoursPerDay);

        var patients = KnowsStays ? _walk.Open.Select(stay => stay.AsAt(_walk.Hour)).ToList() : [];
        _trials.Add(new Trial(_walk.Hour, _walk.Arrivals, _walk.Departures, Project(_walk.Hour, Horizons.HoursChecked, patients)));
    }
}
