using Hospital.DecisionEngine.Status;
using Hospital.DecisionEngine.Worker;
using Hospital.Policies.Sites;
using Hospital.Training.Forecasting.Live;
using Hospital.Training.Outlook;

namespace Hospital.Host.Board;

/// <summary>What is expected of a site's units. It never waits, and asking is what keeps an answer coming.</summary>
internal sealed class Lookahead(SiteWorker worker, LiveForecasts forecasts, WaitRanges ranges)
{
    public ForecastOrReason ForecastOf(Unit unit) => forecasts.Latest(worker, unit);

    public UnitWaits WaitsOf(UnitStatus status) => ranges.For(worker, status);
}
