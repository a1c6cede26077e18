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
        var areas = Forecast.AreasFor(shift);
        var maxUseful = shift.MostUsefulNurses();
        var wanted = 0.0;
        for (var area = 0; area < nurses.Length; area++)
        {
            var work = areas[area].WorkPresent(shift, area);
            var keptBusy = MaxKeptBusy(areas[area], work, shift.StartHourOfWeek, shift.Hours);
            nurses[area] = Math.Min(keptBusy, maxUseful[area]);
            wanted += nurses[area];
        }

        if (wanted <= shift.Nurses)
        {
            ShareRestEvenly(shift, nurses);
            return;
        }

        foreach (ref var share in nurses)
            share *= shift.Nurses / wanted;
    }

    /// <summary>The largest staffing u under which the queue y never empties (ψ̃).</summary>
    /// <remarks>
    /// While it lasts, y′ = λ − μu − θy, so y is <c>supply − u × drain</c> with both terms free of u.
    /// It is monotone within an hour, so only the ends of the hours can bind.
    /// </remarks>
    internal static double MaxKeptBusy(AreaQueueModel model, double work, double startHour, double hours)
    {
        var supply = work;
        var drain = 1.0;
        var maxNurses = work;
        foreach (var piece in model.Pieces(startHour, hours))
        {
            var leaving = Decay.Over(piece.Hours, model.LeavingRate);
            supply = (supply * leaving.Remaining) + (piece.Work * leaving.Integral);
            drain = (drain * leaving.Remaining) + (model.DischargeRate * leaving.Integral);
            maxNurses = Math.Min(maxNurses, supply / drain);
        }

        return maxNurses;
    }
}
