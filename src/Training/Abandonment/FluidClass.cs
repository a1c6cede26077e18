using Hospital.Policies.Sites;
using Hospital.Training.Simulation;

namespace Hospital.Training.Abandonment;

/// <summary>
/// A class in the steady state of the fluid model of Long, Shimkin, Zhang and Zhang, as a function of the beds that it holds.
/// </summary>
/// <param name="patients">The class.</param>
/// <param name="load">The beds that would serve everybody (λ/μ).</param>
internal sealed class FluidClass(PatientClass patients, double load)
{
    // A limit at either end of the range is taken this close to it.
    private const double Edge = 1e-9;
    private const double HoursWithoutEnd = 1e5;

    private readonly double _dischargeRate = 1 / patients.NeededStay().MeanHours;

    public double Load => load;

    /// <summary>The mean number waiting (q).</summary>
    public double Queue(double beds) => beds >= load ? 0
        : patients.Patience is not { } patience ? double.PositiveInfinity
        : load * _dischargeRate * patience.MeanUpTo(Wait(beds));

    /// <summary>The cost for each hour (J). Those who never leave are taken to wait for years, so that it stays finite.</summary>
    public double Cost(double beds)
    {
        var unserved = Math.Max(0, load - beds) * _dischargeRate;
        var queue = patients.Patience is null ? unserved * HoursWithoutEnd : Queue(beds);
        return (patients.Cost.Waiting * Math.Pow(queue, patients.Cost.Exponent)) + (patients.Cost.Leaving * unserved);
    }

    /// <summary>The cost that one more bed saves each hour: the paper's index (20).</summary>
    public double BedValue(double beds)
    {
        var cost = patients.Cost;
        var perPatient = cost.Waiting == 0 ? 0 : cost.Waiting * cost.Exponent * Math.Pow(Queue(beds), cost.Exponent - 1);
        var waiting = perPatient == 0 ? 0 : perPatient / (patients.Patience?.Hazard(Wait(beds)) ?? 0);
        return _dischargeRate * ((double.IsNaN(waiting) ? double.PositiveInfinity : waiting) + cost.Leaving);
    }

    // The wait at which just enough patients have left for the rest to fit the beds.
    private double Wait(double beds) => beds >= load ? 0 : patients.Patience!.Quantile(Math.Min(1 - (beds / load), 1 - Edge));
}
