using Hospital.Training.Bottlenecks;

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

    /// <summary>Keeps a class whose stays have no length from being free.</summary>
    private const double MinWorkHours = 1e-3;

    private const int MinStaysInArea = 30;

    /// <summary>Where beds bind, a longer stay is first felt after about this share of a mean one. Chosen on synthetic departments.</summary>
    private const double SettlingShareOfStay = 0.45;

    // By area, and then by class.
    private readonly double[][] _extraWork;
    private readonly double[] _settlingHours;

    public Openings(QueueAnalysis queue, double startHour)
    {
        var workHours = queue.Areas.Select(area => WorkByClass(queue, area)).ToList();
        var meanHours = queue.Areas.Zip(workHours, MeanWorkHours).ToList();

        // A doctor's time is felt at once.
        var bedShare = Math.Clamp(queue.Bottleneck.AdmissionsPerDeparture?.Mean ?? 1, 0, 1);
        _extraWork = [.. workHours.Select((byClass, area) => Array.ConvertAll(byClass, hours => (hours / meanHours[area]) - 1))];
        _settlingHours = [.. meanHours.Select(hours => SettlingShareOfStay * bedShare * hours)];
        var all = queue.Areas.SelectMany(OpeningsOf).Where(opening => opening.Hours >= startHour);
        InOrder = [.. all.Select(opening => opening with { Hours = opening.Hours - startHour }).OrderBy(opening => opening.Hours)];
    }

    public IReadOnlyList<Opening> InOrder { get; }

    /// <summary>The openings that a patient of a class costs an area beyond the usual one; negative for a class that is quicker.</summary>
    public double ExtraWork(int area, int patientClass) => _extraWork[area][patientClass];

    /// <summary>How long after an admission that is felt. A longer stay costs an opening only when a shorter one would have ended.</summary>
    public double SettlingHours(int area) => _settlingHours[area];

    private static double MeanWorkHours(AreaHistory area, double[] byClass) =>
        area.Admitted.Select(visit => byClass[visit.Class]).DefaultIfEmpty(MinWorkHours).Average();

    /// <summary>Each class's mean stay in an area, and the turnover after it.</summary>
    private static double[] WorkByClass(QueueAnalysis queue, AreaHistory area)
    {
        var inArea = area.Admitted.Where(visit => visit.HasWholeStay).ToLookup(visit => visit.Class);
        var inUnit = queue.Log.Visits.Where(visit => visit.HasWholeStay).ToLookup(visit => visit.Class);
        var ofAllClasses = queue.Log.MeanStayHours();
        return [.. queue.Log.Unit.Classes.Select((_, patientClass) => Math.Max(MinWorkHours, MeanStay(patientClass) + queue.TurnoverHours))];

        double MeanStay(int patientClass)
        {
            var visits = inArea[patientClass].Count() >= MinStaysInArea ? inArea[patientClass] : inUnit[patientClass];
            return visits.Select(visit => visit.StayHours).DefaultIfEmpty(ofAllClasses).Average();
        }
    }

    private static IEnumerable<Opening> OpeningsOf(AreaHistory area)
    {
        foreach (var sameInstant in area.Admitted.GroupBy(visit => visit.AdmissionHour))
        {
            var visits = sameInstant.ToList();
            var nobodyWaited = area.InLine.CountAt(sameInstant.Key) == 0;
            foreach (var (index, visit) in visits.Index())
                yield return new Opening(sameInstant.Key + RoundingHours, area.Index, visit.Class, nobodyWaited && index == visits.Count - 1);
        }

        // A bed that is freed while nobody waits is room for anybody who, under another order, would still be there.
        foreach (var visit in area.Admitted.Where(visit => visit.HasEnded))
        {
            var nobodyWaited = area.InLine.CountJustBefore(visit.DepartureHour) == 0 && area.InLine.CountAt(visit.DepartureHour) == 0;
            if (nobodyWaited)
                yield return new Opening(visit.DepartureHour + RoundingHours, area.Index, Class: null, NobodyWaited: true);
        }
    }
}
