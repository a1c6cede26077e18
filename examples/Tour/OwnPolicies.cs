using Hospital;
using NodaTime;

namespace Tour;

/// <summary>Runs a priority policy and a staffing policy of one's own.</summary>
internal static class OwnPolicies
{
    public static CustomPriorityPolicy NearestTarget()
    {
        #region priority-policy
        var nearestTarget = new CustomPriorityPolicy
        {
            Name = "custom-nearest-target",
            Version = "1",
            Reason = "By the share of the target wait that has passed.",
            Score = context => context.Class.LongestWait / (context.Class.TargetWait ?? Duration.FromHours(4)),
        };
        #endregion

        return nearestTarget;
    }

    public static string Run()
    {
        var nearestTarget = NearestTarget();

        #region staffing-policy
        var byPatients = new CustomStaffingPolicy
        {
            Name = "custom-by-patients",
            Version = "1",
            Reason = "In proportion to the patients who are here.",
            Split = shift =>
            {
                double total = shift.Areas.Sum(area => area.InBed + area.Waiting + 1);
                return shift.Areas.ToDictionary(area => area.Id, area => shift.Nurses * (area.InBed + area.Waiting + 1) / total);
            },
        };
        #endregion

        #region with-policies
        var site = SiteDefinition.Parse("""
            {"site": "riverside", "units": [{
              "id": "ed", "priority": "custom-nearest-target", "staffing": "custom-by-patients", "nurses": 6, "shifts": ["07:00"],
              "classes": [{"id": "2", "targetMinutes": 30}, {"id": "3", "targetMinutes": 60}],
              "areas": [{"id": "main", "beds": 8, "classes": ["2"]}, {"id": "minors", "beds": 8, "classes": ["3"]}]}]}
            """).WithPolicy(nearestTarget).WithPolicy(byPatients);
        #endregion

        var eight = Instant.FromUtc(2027, 3, 1, 8, 0);
        var engine = new InMemoryEngine(site, start: eight);
        engine.Submit(
            new Arrival { Id = "e1", At = eight - Duration.FromMinutes(50), Visit = "v1", Class = "3" },
            new Arrival { Id = "e2", At = eight - Duration.FromMinutes(10), Visit = "v2", Class = "2" });

        var priority = engine.GetUnit("ed")!.Priority!;
        var plan = engine.PreviewShift("ed")!;
        return $"{priority.Policy.Name} {priority.Policy.Version} puts {priority.Queue[0].Visit} first; {plan.Policy.Name} plans the shift";
    }
}
