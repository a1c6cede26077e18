using Hospital.Policies.Sites;
using Hospital.Training.Simulation;

namespace Hospital.Training.Abandonment;

/// <summary>
/// A class in the steady state of a fluid model, as a function of the beds that it holds. With too few beds, the wait
/// grows until just enough patients leave unseen for the rest to fit.
/// </summary>
/// <remarks>
/// This folder follows Long, Shimkin, Zhang and Zhang, "Dynamic Scheduling of Multiclass Many-server Queues with Abandonment".
/// </remarks>
/// <param name="patients">The class.</param>
/// <param name="load">The beds that would serve everybody (λ/μ).</param>
internal sealed class FluidClass(PatientClass patients, double load)
{
    // The wait by which everybody has left may be infinite, so the limit is taken this close to it.
    private const double MaxShareLeaving = 1 - 1e-9;

    // Those who never leave are taken to wait for years, so that their cost stays finite.
    private const double EndlessWaitHours = 1e5;

    private readonly double _dischargeRate = 1 / patients.RequiredStay().MeanHours;

    public double Load => load;

    /// <summary>The mean number waiting (q).</summary>
    public double Queue(double beds)
    {
        if (beds >= load)
            return 0;
        if (patients.Patience is null)
            return double.PositiveInfinity;

        var arrivalRate = load * _dischargeRate;
        return arrivalRate * patients.Patience.MeanUpTo(WaitHours(beds));
    }

    /// <summary>The cost for each hour (J).</summary>
    public double Cost(double beds)
    {
        var unservedPerHour = Math.Max(0, load - beds) * _dischargeRate;
        var queue = patients.Patience is null ? unservedPerHour * EndlessWaitHours : Queue(beds);
        return (patients.Cost.Waiting * Math.Pow(queue, patients.Cost.Exponent)) + (patients.Cost.Leaving * unservedPerHour);
    }

    /// <summary>What holding so many beds saves each hour, against holding none.</summary>
    public double Saving(double beds) => Cost(0) - Cost(beds);

    /// <summary>The cost that one more bed saves each hour: the paper's index (20).</summary>
    public double BedValue(double beds) => _dischargeRate * (WaitingCostSavedPerAdmission(beds) + patients.Cost.Leaving);

    private double WaitingCostSavedPerAdmission(double beds)
    {
        var cost = patients.Cost;
        if (cost.Waiting == 0)
            return 0;

        var marginalCost = cost.Waiting * cost.Exponent * Math.Pow(Queue(beds), cost.Exponent - 1);
        if (marginalCost == 0)
            return 0;

        // One more admission an hour shortens the queue by one over the rate at which those at its head leave.
        var leavingRate = patients.Patience?.Hazard(WaitHours(beds)) ?? 0;
        var saved = marginalCost / leavingRate;
        return double.IsNaN(saved) ? double.PositiveInfinity : saved;
    }

    /// <summary>The wait of those who get a bed. Only for a class with a patience.</summary>
    private double WaitHours(double beds)
    {
        if (beds >= load)
            return 0;

        var shareLeaving = Math.Min(1 - (beds / load), MaxShareLeaving);
        return patients.Patience!.Quantile(shareLeaving);
    }
}
