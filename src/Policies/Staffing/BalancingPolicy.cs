using System.Collections.Immutable;

namespace Hospital.Policies.Staffing;

/// <summary>
/// Gives each area the most nurses that it can keep busy all shift, scaled down if there are too few,
/// and with any left over shared evenly (the balancing heuristic, BH).
/// </summary>
internal sealed record BalancingPolicy(ImmutableArray<AreaQueueModel> Areas) : QueueModelPolicy(Areas)
{
    public override void Split(in StaffingInput shift, Span<double> nurses)
    {
        var (useful, busy) = (shift.MostUsefulNurses(), 0.0);
        for (var area = 0; area < nurses.Length; area++)
        {
            var kept = MostKeptBusy(Areas[area], Areas[area].WorkPresent(shift, area), shift.StartHourOfWeek, shift.Hours);
            busy += nurses[area] = Math.Min(kept, useful[area]);
        }

        if (busy <= shift.Nurses)
        {
            ShareRestEvenly(shift, nurses);
            return;
        }

        foreach (ref var share in nurses)
            share *= shift.Nurses / busy;
    }

    /// <summary>The largest staffing u under which the queue y never empties (ψ̃).</summary>
    /// <remarks>
    /// While it lasts, y′ = λ − μu − θy, so y is <c>supply − u × drain</c> with both terms free of u.
    /// It is monotone within an hour, so only the ends of the hours can bind.
    /// </remarks>
    internal static double MostKeptBusy(AreaQueueModel flow, double work, double startHour, double hours)
    {
        var (supply, drain, most) = (work, 1.0, work);
        foreach (var piece in flow.Pieces(startHour, hours))
        {
            var (staying, effectiveHours) = FluidPath.Decay(flow.LeavingRate, piece.Hours);
            supply = (supply * staying) + (piece.Work * effectiveHours);
            drain = (drain * staying) + (flow.DischargeRate * effectiveHours);
            most = Math.Min(most, supply / drain);
        }

        return most;
    }
}
