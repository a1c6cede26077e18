using Hospital.Policies.Sites;

namespace Hospital.Reproduction;

/// <summary>Zychlinski, Chan and Dong.</summary>
internal static class NurseNeedPaper
{
    /// <summary>One nurse, who can care for one patient of the first class or three of the second.</summary>
    public static Unit OneNurse { get; } = Cases.Read(new
    {
        id = "icu",
        nurses = 1,
        preemptive = true,
        classes = new[]
        {
            new
            {
                id = "1",
                patientsPerNurse = 1,
                arrivalsPerHour = 0.25,
                stay = Cases.Exponential(0.5),
                cost = new { waiting = 1.0, inBed = 1.0 },
            },
            new
            {
                id = "2",
                patientsPerNurse = 3,
                arrivalsPerHour = 0.5,
                stay = Cases.Exponential(1),
                cost = new { waiting = 0.8, inBed = 0.8 },
            },
        },
    });

    public static void Write(Page page)
    {
        (string Name, string Exact)[] policies = [("idle-avoid", "2.481"), ("c-mu-m", "5.93"), ("max-weight", "")];
        page.Table("nurse-need", ["Policy", "Exact cost", "Ours, simulated"], policies.Select(policy =>
            (string[])[$"`{policy.Name}`", policy.Exact, OneNurse.Simulate(OneNurse.Priority(policy.Name), hours: 2_000_000).Cost.Text()]));
    }
}
