using Hospital.Policies.Priority;
using Hospital.Policies.SiteFiles;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
using Hospital.Training.Racing;
using Hospital.Training.Simulation;

namespace Hospital.Reproduction.Holds;

/// <summary>For each template of one unit, what its own policies save on today's practice, and who waits longer for it.</summary>
internal static class TemplateSavings
{
    private const int Patients = 2_000_000;

    // A unit with slowdown may tip for good, so its figures depend on the horizon.
    private const double MaxRunHours = 10 * 365 * 24;
    private const int MaxRuns = 400;

    private static readonly string[] Templates = ["ed", "icu", "rehab", "wards"];

    /// <param name="page">Takes the tables.</param>
    /// <param name="folder">Holds the templates.</param>
    public static void Write(Page page, string folder)
    {
        var sites = Templates.Select(name => SiteReader.Read(File.ReadAllText(Path.Combine(folder, $"{name}.json")), name));
        page.Table(
            "templates",
            ["Template", "Policies", "Cost saved", "Who gains: mean wait", "Who pays: mean wait", "Overflow"],
            Templates.Zip(sites, Rows).SelectMany(rows => rows));
    }

    /// <summary>The order alone, and then with the nurses moved too where the template does that.</summary>
    private static IEnumerable<string[]> Rows(string name, Site site)
    {
        var unit = site.Units[0];
        var sized = Experiment.OfSize(unit, Patients, new RunContext(Seed: 3));
        var runs = (int)Math.Clamp(sized.Runs * sized.Hours / MaxRunHours, sized.Runs, MaxRuns);
        var experiment = sized with { Runs = runs, Hours = Math.Min(sized.Hours, MaxRunHours) };
        var today = SimulationReport.Of(unit, experiment.Run(new AcuityPolicy(), new FixedStaffingPolicy()));
        var orderOnly = unit with { Staffing = new PolicyChoice("fixed") };
        foreach (var model in unit.PlansShifts() ? [orderOnly, unit] : new[] { orderOnly })
        {
            var (priority, staffing) = PolicyPair.Train(site, model, new RunContext());
            var report = SimulationReport.Of(unit, experiment.Run((IPriorityPolicy)priority.Rule, (IStaffingPolicy)staffing.Rule));
            var waits = unit.Classes.Select(each => new WaitChange(each.Name, Wait(today, each), Wait(report, each))).ToList();
            yield return
            [
                $"`{name}`",
                staffing.Name == "fixed" ? $"`{priority.Name}`" : $"`{priority.Name}`, `{staffing.Name}`",
                $"{1 - (report.Cost.Mean / today.Cost.Mean):0%}",
                List(waits.Where(wait => wait.IsShorter)),
                List(waits.Where(wait => wait.IsLonger)),
                unit.AllowsOverflow ? $"{OverflowShare(unit, today):0.0%} → {OverflowShare(unit, report):0.0%}" : "",
            ];
        }
    }

    private static double Wait(SimulationReport report, PatientClass patients) => report.Classes[patients.Id].WaitMinutes.Mean;

    private static double OverflowShare(Unit unit, SimulationReport report) =>
        unit.Classes.Sum(patients => patients.Arrivals!.Mean * (report.Classes[patients.Id].OverflowShare?.Mean ?? 0))
        / unit.Classes.Sum(patients => patients.Arrivals!.Mean);

    private static string List(IEnumerable<WaitChange> waits) =>
        string.Join("; ", waits.Select(wait => wait.Text).DefaultIfEmpty("Nobody"));

    /// <summary>A change counts if it is of a tenth of a minute and of 3%.</summary>
    private sealed record WaitChange(string Name, double Before, double After)
    {
        public bool IsShorter => Before - After > Notable;

        public bool IsLonger => After - Before > Notable;

        public string Text => Math.Max(Before, After) > 180
            ? $"{Name} {Before / 60:0.#} → {After / 60:0.#} h"
            : $"{Name} {Before:0.#} → {After:0.#} min";

        private double Notable => Math.Max(0.1, 0.03 * Before);
    }
}
