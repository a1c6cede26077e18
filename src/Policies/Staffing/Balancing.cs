using System.Collections.Immutable;
using Hospital.Policies.Sites;

namespace Hospital.Policies.Staffing;

/// <summary>
/// Gives each area the most nurses that it can keep busy all shift, scaled down if there are too few,
/// and with any left over shared evenly (the balancing heuristic, BH).
/// </summary>
internal sealed record Balancing(ImmutableArray<AreaFlow> Areas) : IStaffingPolicy
{
    public bool Fits(Unit unit) => Areas.Length == unit.Areas.Length && Areas.All(area => area.Fits(unit));

    public void Split(in ShiftOutlook shift, Span<double> nurses)
    {
        var useful = new double[nurses.Length];
        var busy = 0.0;
        for (var area = 0; area < nurses.Length; area++)
        {
            useful[area] = shift.MostUsefulNurses(area);
            var kept = MostKeptBusy(Areas[area], Areas[area].WorkPresent(shift, area), shift.StartHourOfWeek, shift.Hours);
            busy += nurses[area] = Math.Min(kept, useful[area]);
        }

        if (busy <= shift.Nurses)
        {
            ShareEvenly(shift.Nurses - busy, nurses, useful);
            return;
        }

        foreach (ref var share in nurses)
            share *= shift.Nurses / busy;
    }

    public string Explain(in ShiftOutlook shift, int area) => Areas[area].Describe(shift, area);

    /// <summary>The largest staffing u under which the queue y never empties (ψ̃).</summary>
    /// <remarks>
    /// While it lasts, y′ = λ − μu − θy, so y is <c>supply − u × drain</c> with both terms free of u.
    /// It is monotone within an hour, so only the ends of the hours can bind.
    /// </remarks>
    internal static double MostKeptBusy(AreaFlow flow, double work, double startHour, double hours)
    {
        var (supply, drain, most) = (work, 1.0, work);
        foreach (var piece in AreaFlow.Pieces(startHour, hours))
        {
            var staying = Math.Exp(-flow.LeavingRate * piece.Hours);
            var effectiveHours = flow.LeavingRate > 1e-9 ? (1 - staying) / flow.LeavingRate : piece.Hours;
            supply = (supply * staying) + (flow.Work[piece.Hour % flow.Work.Length] * effectiveHours);
            drain = (drain * staying) + (flow.DischargeRate * effectiveHours);
            most = Math.Min(most, supply / drain);
        }

        return most;
    }

    // Areas fill up to what their beds can use, tightest first; only then does anybody get more.
    private static void ShareEvenly(double spare, Span<double> nurses, double[] useful)
    {
        var headroom = new double[nurses.Length];
        for (var area = 0; area < nurses.Length; area++)
            headroom[area] = useful[area] - nurses[area];

        var left = nurses.Length;
        foreach (var area in Enumerable.Range(0, nurses.Length).OrderBy(area => headroom[area]))
        {
            var given = Math.Min(headroom[area], spare / left--);
            nurses[area] += given;
            spare -= given;
        }

        foreach (ref var share in nurses)
            share += Math.Max(0, spare) / nurses.Length;
    }
}
