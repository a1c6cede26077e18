using Hospital.DecisionEngine.State;
using Hospital.Training.Fitting;

namespace Hospital.Training.Outlook;

/// <summary>Gives one unit's ranges, census after census, and learns from how the earlier ones did. Not thread-safe.</summary>
internal sealed class WaitEstimator
{
    public static readonly string NoModel =
        $"There are no times yet. They need {SiteFit.MinVisits} ended stays over {SiteFit.MinDays} days, "
        + "or each class's arrivalsPerHour and stay in the site file.";

    private readonly RangeRecord _record = new();

    /// <param name="census">The unit now.</param>
    /// <param name="simulated">Its <see cref="WaitOutlook"/>.</param>
    public UnitWaits Next(OutlookCensus census, IReadOnlyDictionary<string, WaitRange> simulated)
    {
        _record.Settle(census);
        var widening = _record.NeededWidening();
        var waiting = census.NotAdvisedIn.Where(patient => simulated.ContainsKey(patient.Stay.Visit));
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
