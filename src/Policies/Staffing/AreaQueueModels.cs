using System.Collections.Immutable;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;

namespace Hospital.Policies.Staffing;

/// <summary>Reduces each area of a unit to one queue, as the shift policies see it.</summary>
internal static class AreaQueueModels
{
    // A cost that is not linear is taken at its average over a queue this long.
    private const double TypicalQueue = 3;

    /// <summary>Null unless every class has arrivals and a stay.</summary>
    public static ImmutableArray<AreaQueueModel>? Of(Unit unit)
    {
        if (!unit.HasModel)
            return null;

        // A class tries its areas in order, and how many overflow depends on who else is there. A few rounds settle that.
        var full = new double[unit.Areas.Length];
        var usual = unit.Nurses.IsEmpty ? null : NurseApportionment.UsualSplit(unit, (int)Math.Round(unit.Nurses.Average()));
        for (var round = 1; ; round++)
        {
            ImmutableArray<AreaQueueModel> flows = [.. Enumerable.Range(0, full.Length).Select(area => Flow(unit, Shares(unit, area, full)))];
            if (round == 8)
                return flows;
            foreach (var (area, flow) in flows.Index())
            {
                var places = flow.Places(usual?[area] ?? Unit.MostNurses, unit.Areas[area].Beds.Count ?? Unit.MostBeds);
                full[area] = (full[area] + ErlangB(places, flow.Load / (1 - Math.Min(0.9, Overflowing(unit, area) * full[area])))) / 2;
            }
        }
    }

    /// <summary>The chance that every one of so many places is taken.</summary>
    public static double ErlangB(int places, double load)
    {
        var full = 1.0;
        for (var place = 1; place <= places && full > 1e-300; place++)
            full = load * full / (place + (load * full));
        return full;
    }

    /// <summary>1 if some class that finds the area full has another to try, so that it was offered more than it carries.</summary>
    private static int Overflowing(Unit unit, int area) => unit.Areas[area].Classes.Any(c => unit.AreasOf(c).Last() != area) ? 1 : 0;

    private static double[] Shares(Unit unit, int area, double[] full) =>
    [
        .. Enumerable.Range(0, unit.Classes.Length).Select(c => !unit.Areas[area].Classes.Contains(c) ? 0
            : unit.AreasOf(c).TakeWhile(earlier => earlier != area).Aggregate(1.0, (share, earlier) => share * full[earlier])
                * (unit.AreasOf(c).Last() == area ? 1 : 1 - full[area])),
    ];

    private static AreaQueueModel Flow(Unit unit, double[] shares)
    {
        var classes = Enumerable.Range(0, shares.Length).ToList();
        var period = unit.Classes.Max(c => c.Arrivals!.Values.Length);

        // An area that nobody comes to is described by the classes that could.
        var patients = classes.Select(c => (shares[c] * unit.Classes[c].Arrivals!.Mean) + (shares[c] * 1e-12) + 1e-24).ToList();
        var work = classes.Select(c => patients[c] * unit.Need.NursesFor(c)).ToList();
        var load = classes.Sum(c => work[c] * unit.Classes[c].Stay!.MeanHours);
        return new AreaQueueModel(
            [.. shares.Select(Rounding.Settled)],
            [
                .. Enumerable.Range(0, period).Select(hour =>
                    Rounding.Settled(classes.Sum(c => shares[c] * unit.Need.NursesFor(c) * unit.Classes[c].Arrivals![hour]))),
            ],
            Rounding.Settled(work.Sum() / patients.Sum()),
            Rounding.Settled(work.Sum() / load),
            Rounding.Settled(Math.Round(classes.Sum(c => work[c] * unit.Classes[c].LeavingRate) / work.Sum(), 12)),
            Rounding.Settled(classes.Sum(c => patients[c] * WaitingCost(unit.Classes[c])) / patients.Sum()));
    }

    private static double WaitingCost(PatientClass patients) =>
        patients.HourlyCost + (patients.Cost.Waiting * (Math.Pow(TypicalQueue, patients.Cost.Exponent - 1) - 1));
}
