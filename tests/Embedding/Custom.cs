using static Hospital.Tests.Harness.Make;

namespace Hospital.Tests.Embedding;

/// <summary>Custom policies, and a site that names them.</summary>
internal static class Custom
{
    public const string Unit = """
        'priority': 'custom-order', 'staffing': 'custom-split', 'shifts': ['08:00', '19:00'],
        'classes': [{'id': '1', 'protected': true}, {'id': '2', 'targetMinutes': 20}, {'id': '3', 'patientsPerNurse': 2}],
        'areas': [{'id': 'main', 'beds': 4, 'nurses': 4, 'minNurses': 2, 'classes': ['1', '2']},
                  {'id': 'minors', 'beds': 4, 'nurses': 2, 'classes': ['3']}]
        """;

    public static CustomPriorityPolicy Order(Func<PriorityContext, double> score, string version = "1") =>
        new() { Name = "custom-order", Version = version, Reason = "Our order.", Score = score };

    public static CustomPriorityPolicy LeastUrgentFirst(string version = "1") => Order(context => context.Class.Id == "3" ? 1 : 0, version);

    public static CustomStaffingPolicy Split(Func<StaffingContext, IReadOnlyDictionary<string, double>> split, string version = "1") =>
        new() { Name = "custom-split", Version = version, Reason = "Our split.", Split = split };

    public static Dictionary<string, double> Shares(double main, double minors) => new() { ["main"] = main, ["minors"] = minors };

    public static SiteDefinition SiteWith(params CustomPolicy[] policies) => SiteWith(Unit, policies);

    public static SiteDefinition SiteWith(string unit, params CustomPolicy[] policies) =>
        policies.Aggregate(SiteDefinition.Parse(SiteText(unit)), (site, policy) => site.WithPolicy(policy));
}
