using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Replay;
using Hospital.Policies.SiteFiles;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.Reproduction.Departments;

/// <summary>A department's past as its records would show it, and the truth about any other past of the same patients.</summary>
internal sealed class DepartmentHistory
{
    /// <summary>A Monday.</summary>
    public static readonly Instant Start = Instant.FromUtc(2024, 1, 1, 0, 0);

    private const string UnitId = "ed";

    private readonly List<SyntheticPatient> _patients;

    public DepartmentHistory(Department department)
    {
        Department = department;
        _patients = SyntheticPatient.DrawAll(department);
        Visits = DepartmentRun.Play(department, _patients);

        var events = Visits.SelectMany(EventsOf).ToList();
        Replayer.Sort(events);
        Events = events;
    }

    public Department Department { get; }

    public List<SyntheticVisit> Visits { get; }

    public IReadOnlyList<UnitEvent> Events { get; }

    /// <summary>What an analyst would know: the levels, and the names of the areas.</summary>
    public Site Site => SiteWith(Department.FastTrackBeds > 0 ? """ "areas": [{"id": "main"}, {"id": "fast"}], """ : "");

    /// <summary>The same, with leave to hold two beds, and to put the middle level in any fast track.</summary>
    public Site SiteThatAllows => SiteWith(
        Department.FastTrackBeds > 0
            ? """ "areas": [{"id": "fast", "classes": ["4", "5"], "overflow": ["3"]}, {"id": "main", "holdUpTo": 2}], """
            : """ "areas": [{"id": "main", "holdUpTo": 2}], """);

    /// <summary>By arrival.</summary>
    public static IEnumerable<SyntheticVisit> Between(List<SyntheticVisit> visits, Instant from, Instant to) =>
        visits.Where(visit => TimeOf(visit.Patient.ArrivesAt) >= from && TimeOf(visit.Patient.ArrivesAt) < to);

    /// <summary>In minutes, over those of a level, or of all, who came within a period and were seen.</summary>
    public static double MeanWait(List<SyntheticVisit> visits, Instant from, Instant to, int? level = null)
    {
        var seen = Between(visits, from, to).Where(visit => visit.SeenAt is not null && (level is null || visit.Patient.Level == level));
        return 60 * seen.Average(visit => visit.SeenAt!.Value - visit.Patient.ArrivesAt);
    }

    /// <summary>The cost an hour of the waiting and leaving of those who came within a period, at a unit's prices.</summary>
    public static double HourlyCost(List<SyntheticVisit> visits, Instant from, Instant to, Unit unit)
    {
        return Between(visits, from, to).Sum(CostOf) / (to - from).TotalHours;

        double CostOf(SyntheticVisit visit)
        {
            var price = unit.Classes[visit.Patient.Level].Cost;
            var waitHours = (visit.SeenAt ?? visit.GoneAt) - visit.Patient.ArrivesAt;
            return (price.Waiting * waitHours) + (visit.SeenAt is null ? price.Leaving : 0);
        }
    }

    /// <summary>The same patients in a department that differs in its capacity or its order.</summary>
    public List<SyntheticVisit> VisitsIn(Department other) => DepartmentRun.Play(other, _patients);

    private static Instant TimeOf(double hours) => Start + Duration.FromHours(hours);

    private Site SiteWith(string areas)
    {
        var classes = Department.Mix.Select((_, level) => $$"""{"id": "{{level + 1}}", "protected": {{(level < 2 ? "true" : "false")}}}""");
        var text = $$"""{"site": "synthetic", "units": [{"id": "{{UnitId}}", {{areas}} "classes": [{{string.Join(',', classes)}}]}]}""";
        return SiteReader.Read(text, "the synthetic site");
    }

    private Instant Recorded(double hours)
    {
        var seconds = Department.RoundsToMinutes ? 60 * Math.Floor(60 * hours) : Math.Floor(3600 * hours);
        return Start + Duration.FromSeconds(seconds);
    }

    private IEnumerable<UnitEvent> EventsOf(SyntheticVisit visit, int number)
    {
        var patient = visit.Patient;
        var id = $"synthetic-{number}";
        var level = $"{patient.Level + 1}";
        var goneAt = Recorded(visit.GoneAt);
        yield return new Arrival { Id = $"{id}-in", At = Recorded(patient.ArrivesAt), Unit = UnitId, Visit = id };
        yield return new Triage { Id = $"{id}-triage", At = Recorded(patient.TriagedAt), Unit = UnitId, Visit = id, Class = level };
        if (visit.SeenAt is not { } seenAt)
        {
            yield return new LeftUnseen { Id = $"{id}-out", At = goneAt, Unit = UnitId, Visit = id };
            yield break;
        }

        var area = visit.InFastTrack ? "fast" : "main";
        yield return new Admission { Id = $"{id}-bed", At = Recorded(seenAt), Unit = UnitId, Visit = id, Area = area };
        if (patient.Boarding > 0)
            yield return new BedRequest { Id = $"{id}-request", At = Recorded(seenAt + patient.Care), Unit = UnitId, Visit = id };

        yield return new Discharge { Id = $"{id}-out", At = goneAt, Unit = UnitId, Visit = id };
    }
}
