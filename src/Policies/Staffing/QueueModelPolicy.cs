using System.Collections.Immutable;
using Hospital.Policies.Sites;

namespace Hospital.Policies.Staffing;

/// <summary>A staffing policy that sees each area as one queue.</summary>
internal abstract record QueueModelPolicy(ImmutableArray<AreaQueueModel> Areas) : IStaffingPolicy
{
    /// <summary>Tables that follow from <see cref="Areas"/> alone, and are filled in as they are needed.</summary>
    internal ShiftForecast Forecast => field ??= new ShiftForecast(Areas);

    public virtual bool Fits(Unit unit) => Areas.Length == unit.Areas.Length && Areas.All(area => area.Fits(unit));

    public abstract void Split(in StaffingInput shift, Span<double> nurses);

    public virtual string Explain(in StaffingInput shift, int area) =>
        $"{shift.InBed(area)} in beds, {Areas[area].PatientsWaiting(shift):0} waiting, "
            + $"and about {Areas[area].PatientsComing(shift):0} more to come this shift.";

    public virtual double ExpectedCost(in StaffingInput shift, int area, int nurses) => Forecast.Cost(shift, area, nurses);

    /// <summary>
    /// The work present, less a margin of <c>safety × ln(places)</c> patients in every area but the least urgent (β).
    /// Without it a fluid plan hands the urgent areas nurses who then stand idle.
    /// </summary>
    protected double[] WorkLessMargin(in StaffingInput shift, double safety, int leastUrgent)
    {
        var margin = safety * Math.Log(Math.Max(1, shift.Nurses / Areas.Average(area => area.Need)));
        var work = new double[Areas.Length];
        for (var area = 0; area < work.Length; area++)
            work[area] = Math.Max(0, Areas[area].WorkPresent(shift, area) - (area == leastUrgent ? 0 : margin * Areas[area].Need));
        return work;
    }

    /// <summary>Shares out the nurses that a split leaves over. Areas fill up to what their beds can use before any gets more.</summary>
    protected static void ShareRestEvenly(in StaffingInput shift, Span<double> nurses)
    {
        var (useful, spare) = (shift.MostUsefulNurses(), (double)shift.Nurses);
        for (var area = 0; area < nurses.Length; area++)
            (useful[area], spare) = (Math.Max(0, useful[area] - nurses[area]), spare - nurses[area]);

        var left = nurses.Length;
        foreach (var area in Enumerable.Range(0, nurses.Length).OrderBy(area => useful[area]))
        {
            var given = Math.Min(useful[area], Math.Max(0, spare) / left--);
            (nurses[area], spare) = (nurses[area] + given, spare - given);
        }

        foreach (ref var share in nurses)
            share += Math.Max(0, spare) / nurses.Length;
    }

    /// <summary>
    /// The whole split of least total cost, by dynamic programming. It keeps the minimums if it can, and ties go to the usual split.
    /// </summary>
    protected void SplitByExpectedCost(in StaffingInput shift, Span<double> nurses)
    {
        var (total, usual) = (shift.Nurses, NurseApportionment.UsualSplit(shift.Unit, shift.Nurses));
        var keepsMinimums = shift.Unit.Areas.Sum(area => area.MinNurses) <= total;
        var (least, own, given) = (new double[total + 1], new double[total + 1], new int[nurses.Length, total + 1]);
        least.AsSpan(1).Fill(double.PositiveInfinity);
        for (var area = 0; area < nurses.Length; area++)
        {
            var fewest = keepsMinimums ? shift.Unit.Areas[area].MinNurses : 0;

            // One more nurse never costs more, though the edge of a table can make it seem so.
            for (var (count, cost) = (fewest, double.PositiveInfinity); count <= total; count++)
                own[count] = (cost = Math.Min(cost, ExpectedCost(shift, area, count)))
                    + (1e-6 * (count - usual[area]) * (count - usual[area]));

            for (var all = total; all >= 0; all--)
            {
                var best = double.PositiveInfinity;
                for (var count = fewest; count <= all; count++)
                {
                    if (least[all - count] + own[count] < best)
                        (best, given[area, all]) = (least[all - count] + own[count], count);
                }

                least[all] = best;
            }
        }

        for (var (area, left) = (nurses.Length - 1, total); area >= 0; left -= (int)nurses[area--])
            nurses[area] = given[area, left];
    }
}
