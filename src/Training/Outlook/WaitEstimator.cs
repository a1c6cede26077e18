using Hospital.DecisionEngine.State;

namespace Hospital.Training.Outlook;

/// <summary>Gives one unit's ranges, census after census, and learns from how the earlier ones did. Not thread-safe.</summary>
internal sealed class WaitEstimator
{
    public const string NoModel =
        "There are no times, since they need each class's arrivalsPerHour and stay, from the site file or from a round of training.";

    private readonly RangeRecord _record = new();

    /// <param name="census">The unit now.</param>
    /// <param name="simulated">Its <see cref="WaitOutlook"/>.</param>
    public UnitWaits Next(LiveCensus census, IReadOnlyDictionary<string, WaitRange> simulated)
    {
        _record.Settle(census);
        var widening = _record.NeededWidening();
        var waiting = census.NotAdvisedIn;
        return new UnitWaits(waiting.ToDictionary(patient => (patient.Stay.Visit, patient.ClassLabel), Issue), Note());

        WaitRange Issue(Patient patient) => _record.Issue(patient.Stay.Visit, simulated[patient.Stay.Visit], widening);
    }

    private string Note()
    {
        const string Aim = "Times are simulated, and should hold 4 waits in 5.";

        return _record.Checked < RangeRecord.MinChecks
            ? $"{Aim} Too few have been checked here yet to say whether they do."
            : $"{Aim} They were right {100 * _record.Held / _record.Checked}% of the time lately, of {_record.Checked}.";
    }
}
