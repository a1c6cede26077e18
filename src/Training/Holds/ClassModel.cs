using Hospital.Policies.Sites;
using Hospital.Training.Simulation;

namespace Hospital.Training.Holds;

/// <summary>A class, as the areas' chains see it.</summary>
/// <param name="Index">In the unit.</param>
/// <param name="IsProtected">Its patients are never held back.</param>
/// <param name="QueueArea">The last of its own areas, which is where those end up who find no room.</param>
/// <param name="Arrivals">An hour; 24 from midnight.</param>
/// <param name="Discharges">How fast its patients leave their beds.</param>
/// <param name="Waiting">What their waiting costs.</param>
/// <param name="OverflowCost">The site file's.</param>
internal sealed record ClassModel(
    int Index, bool IsProtected, int QueueArea, double[] Arrivals, DischargeRates Discharges, WaitingCost Waiting, double OverflowCost)
{
    /// <summary>The beds that it would fill if nobody waited.</summary>
    public double Load => Arrivals.Average() * Discharges.MeanStayHours;

    /// <summary>What an hour's wait costs, for each hour of bed that a patient takes (cμ).</summary>
    public double Urgency => (Waiting.Waiting + Waiting.PerPatient) / Discharges.MeanStayHours;

    public static ClassModel Of(Unit unit, int index)
    {
        var patients = unit.Classes[index];
        var arrivals = DailyRates.Of(patients.RequiredArrivals());
        var queueArea = unit.AreasOf(index).Last();
        return new ClassModel(
            index, patients.Protected, queueArea, arrivals, DischargeRates.Of(patients), WaitingCost.Of(patients), patients.Cost.Overflow);
    }
}
