using System.Collections.Immutable;
using Hospital.Policies.Sites;

namespace Hospital.Policies.Staffing;

/// <summary>A staffing policy that sees each area as one queue.</summary>
internal abstract record QueueModelPolicy(ImmutableArray<AreaQueueModel> Areas) : IStaffingPolicy
{
    /// <summary>Tables that follow from <see cref="Areas"/> and any forecast arrivals, and are filled in as they are needed.</summary>
    internal ShiftForecast Forecast => field ??= new ShiftForecast(Areas);

    public virtual bool Fits(Unit unit) => Areas.Length == unit.Areas.Length && Areas.All(area => area.Fits(unit));

    public abstract void Split(in StaffingInput shift, Span<double> nurses);

    public virtual string Explain(in StaffingInput shift, int area)
    {
        var waiting = Areas[area].PatientsWaiting(shift);
        var present = $"{shift.InBed(area)} in beds, {waiting:0} waiting";
        var usual = Areas[area].PatientsComing(shift);
        if (shift.Coming is null)
            return $"{present}, and about {usual:0} more to come this shift.";

        var coming = Forecast.AreasFor(shift)[area].PatientsComing(shift);
        return $"{present}, and about {coming:0} more forecast this shift, {SurgeWords.Compare(coming, usual)}.";
    }

    public virtual double ExpectedCost(in StaffingInput shift, int area, int nurses) => Forecast.Cost(shift, area, nurses);

    /// <summary>Shares out the nurses that a split leaves over. Areas fill up to what their beds can use before any gets more.</summary>
    protected static void ShareRestEvenly(in StaffingInput shift, Span<double> nurses)
    {
        var headroom = shift.MostUsefulNurses();
        double spare = shift.Nurses;
        for (var area = 0; area < nurses.Length; area++)
        {
            headroom[area] = Math.Max(0, headroom[area] - nurses[area]);
            spare -= nurses[area];
        }

        // The tightest area first, so that what it cannot use is shared among the rest.
        var areasLeft = nurses.Length;
        foreach (var area in Enumerable.Range(0, nurses.Length).OrderBy(area => headroom[area]))
        {
            var given = Math.Min(headroom[area], Math.Max(0, spare) / areasLeft);
            nurses[area] += given;
            spare -= given;
            areasLeft--;
        }

        foreach (ref var share in nurses)
            share += Math.Max(0, spare) / nurses.Length;
    }

    /// <summary>
    /// By area, the work present, less a margin of <c>safety × ln(places)</c> patients in every area but the least urgent (β).
    /// Without it a fluid plan hands the urgent areas nurses who then stand idle.
    /// </summary>
    protected double[] WorkLessMargin(in StaffingInput shift, double safety, int leastUrgentArea)
    {
        var places = shift.Nurses / Areas.Average(area => area.Need);
        var marginPatients = safety * Math.Log(Math.Max(1, places));

        var work = new double[Areas.Length];
        for (var area = 0; area < work.Length; area++)
        {
            var margin = area == leastUrgentArea ? 0 : marginPatients * Areas[area].Need;
            work[area] = Math.Max(0, Areas[area].WorkPresent(shift, area) - margin);
        }

        return work;
    }
}
