using Hospital.Training.Bottlenecks;
using Hospital.Training.Visits;

namespace Hospital.Training.Counterfactuals;

/// <summary>A moment at which an area really had room, whatever it was that gave it.</summary>
/// <param name="Hours">From the start of the replay.</param>
/// <param name="Area">Where.</param>
/// <param name="Class">Of the patient who really took it; null for a bed that was freed while nobody waited.</param>
/// <param name="NobodyWaited">Nobody was left in line, so the area had room to spare.</param>
internal readonly record struct Opening(double Hours, int Area, int? Class, bool NobodyWaited);

/// <summary>A history's admissions, as openings that another order could have used.</summary>
internal sealed class Openings
{
    /// <summary>An opening comes just after its admission, so that rounding never puts it before its own patient can be called.</summary>
    private const double RoundingHours = 1e-6;

    /// <summary>
    /// Where beds bind, a longer stay is first felt after about this share of a mean one. Chosen on synthetic departments.
    /// </summary>
    private const double SettlingShareOfStay = 0.45;

    // By area, and then by class.
    private readonly double[][] _work;
    private readonly double[] _settlingHours;

    public Openings(QueueAnalysis queue, double startHour)
    {
        _work = [.. queue.Areas.Select(area => ClassWork.Of(queue, area))];

        // A doctor's time is felt at once.
        var bedShare = Math.Clamp(queue.Bottleneck.AdmissionsPerDeparture?.Mean ?? 1, 0, 1);
        var bedHours = queue.Areas.Select(area => Visit.MeanStayHours(area.Admitted) + queue.TurnoverHours);
        _settlingHours = [.. bedHours.Select(hours => SettlingShareOfStay * bedShare * hours)];

        var all = queue.Areas.SelectMany(OpeningsOf).Where(opening => opening.Hours >= startHour);
        InOrder = [.. all.Select(opening => opening with { Hours = opening.Hours - startHour }).OrderBy(opening => opening.Hours)];
    }

    public IReadOnlyList<Opening> InOrder { get; }

    /// <summary>The openings that a patient of a class costs an area beyond the usual one; negative for a class that is quicker.</summary>
    public double ExtraWork(int area, int patientClass) => _work[area][patientClass] - 1;

    /// <summary>
    /// How long after an admission that is felt. A longer stay costs an opening only when a shorter one would have ended.
    /// </summary>
    public double SettlingHours(int area) => _settlingHours[area];

    private static IEnumerable<Opening> OpeningsOf(AreaHistory area)
    {
        var line = area.InLineWithGuests;
        foreach (var sameInstant in area.Admitted.GroupBy(visit => visit.AdmissionHour))
        {
            var visits = sameInstant.ToList();
            var nobodyWaited = line.CountAt(sameInstant.Key) == 0;
            foreach (var (index, visit) in visits.Index())
            {
                var isLast = index == visits.Count - 1;
                yield return new Opening(sameInstant.Key + RoundingHours, area.Index, visit.Class, nobodyWaited && isLast);
            }
        }

        // A bed that is freed while nobody waits is room for anybody who, under another order, would still be there.
        foreach (var visit in area.Admitted.Where(visit => visit.HasEnded))
        {
            var nobodyWaited = line.CountJustBefore(visit.DepartureHour) == 0 && line.CountAt(visit.DepartureHour) == 0;
            if (nobodyWaited)
                yield return new Opening(visit.DepartureHour + RoundingHours, area.Index, Class: null, NobodyWaited: true);
        }
    }
}
