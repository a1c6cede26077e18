using Hospital.DecisionEngine.Advice;
using Hospital.DecisionEngine.Entries;
using Hospital.DecisionEngine.Promotion;
using Hospital.Policies.Durations;
using Hospital.Policies.Priority;
using Hospital.Policies.SiteFiles;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
using Hospital.Training.Network;
using Hospital.Training.Simulation;
using Hospital.Training.Trainers;
using NodaTime;

namespace Hospital.Reproduction.Waits;

/// <summary>How often the board's ranges hold real waits, in synthetic hospitals that differ from their site files.</summary>
internal static class WaitStudy
{
    private const int Seed = 1;
    private const int MinGroup = 50;

    private static readonly Instant Start = Instant.FromUtc(2026, 5, 4, 4, 0);
    private static readonly Duration Aftermath = Duration.FromDays(10);

    // An interval that does not divide the day, so that the looks fall at every time of it.
    private static readonly Template[] Templates =
    [
        new("ed", WarmupDays: 7, Days: 42, Interval: Duration.FromMinutes(47)),
        new("wards", WarmupDays: 45, Days: 60, Interval: Duration.FromMinutes(173)),
        new("hospital", WarmupDays: 45, Days: 30, Interval: Duration.FromMinutes(107)),
    ];

    private static readonly Truth[] Truths =
    [
        new("As modelled"),
        new("Staff take 15 min") { Lag = Duration.FromMinutes(15) },
        new("Other stays") { HasOtherStays = true },
        new("10% more come") { Arrivals = 1.1 },
        new("Advice ignored") { IgnoresAdvice = true },
        new("All four") { Lag = Duration.FromMinutes(15), HasOtherStays = true, Arrivals = 1.1, IgnoresAdvice = true },
    ];

    /// <param name="page">Takes the tables.</param>
    /// <param name="folder">Holds the templates.</param>
    public static void Write(Page page, string folder)
    {
        var byTruth = new List<string[]>();
        var byGroup = new List<string[]>();
        foreach (var template in Templates)
        {
            var site = SiteReader.Read(File.ReadAllText(Path.Combine(folder, $"{template.Name}.json")), template.Name);
            var configuration = ConfigurationLoader.For(site, new PolicyTrainer());
            var trials = new RunContext().InParallel(Truths.Length, truth => Run(template, site, configuration, truth));
            byTruth.AddRange(Truths.Zip(trials, (truth, given) => Row(template, truth.Name, given.Where(range => range.IsFirst))));
            byGroup.AddRange(Groups(site, [.. trials.SelectMany(given => given)]).Select(group => Row(template, group.Key, group)));
        }

        string[] figures = ["Waits", "Held", "Sooner", "Later", "Width", "Open", "Unwidened", "Naive", "Its width"];
        page.Table("waits", ["Template", "The truth", .. figures], byTruth);
        page.Table("waits-by-group", ["Template", "Ranges", .. figures], byGroup);
    }

    private static List<GivenRange> Run(Template template, Site site, SiteConfiguration configuration, int truthNumber)
    {
        var truth = Truths[truthNumber];
        var trueSite = site with { Units = [.. site.Units.Select(truth.Change)] };
        var network = UnitNetwork.Around(trueSite, trueSite.Units[0]);
        var advised = site.Units.Select(unit => PoliciesOf(unit, configuration)).ToList();
        var policies = truth.IgnoresAdvice ? UnitPolicies.TodaysPractice(network) : advised;

        var from = Start - Duration.FromDays(template.WarmupDays);
        var to = Start + Duration.FromDays(template.Days);
        var context = new RunContext(Seed).WithDerivedSeed(truthNumber);
        var experiment = new NetworkExperiment(network, (to + Aftermath - from).TotalHours, WarmupHours: 0, Runs: 1, context);
        return new WaitTrial(configuration, NetworkFeed.Draw(experiment, policies, from, truth.Lag)).Run(Start, to, template.Interval);
    }

    private static UnitPolicies PoliciesOf(Unit unit, SiteConfiguration configuration) => new(
        new ActivePolicy<IPriorityPolicy>(unit, PolicyKind.Priority, configuration.Find(unit.Id, PolicyKind.Priority)!).Rule,
        new ActivePolicy<IStaffingPolicy>(unit, PolicyKind.Staffing, configuration.Find(unit.Id, PolicyKind.Staffing)!).Rule);

    /// <summary>First ranges by unit, or in a site of one unit by class; then by where they end; and then all later ones.</summary>
    private static IEnumerable<IGrouping<string, GivenRange>> Groups(Site site, List<GivenRange> given)
    {
        var first = given.FindAll(range => range.IsFirst);
        var byKind = first.GroupBy(range => site.Units.Length == 1 ? range.Class : $"In `{range.Unit}`").OrderBy(group => group.Key);
        var byBand = first.OrderBy(range => range.Shown.Latest - range.Shown.MadeAt).GroupBy(BandOf);
        var later = given.Where(range => !range.IsFirst).GroupBy(_ => "A patient's later ones");
        return byKind.Concat(byBand).Concat(later).Where(group => group.Count() >= MinGroup);
    }

    private static string BandOf(GivenRange range) => (range.Shown.Latest - range.Shown.MadeAt).TotalHours switch
    {
        <= 1 => "Ending within 1 h",
        <= 4 => "Ending in 1 to 4 h",
        _ => "Ending later",
    };

    private static string[] Row(Template template, string name, IEnumerable<GivenRange> ranges)
    {
        var given = ranges.ToList();
        var shown = Cover.Of(given, range => range.Shown);
        var naive = Cover.Of(given, range => range.Naive);
        return
        [
            $"`{template.Name}`", name, $"{shown.Waits:N0}", $"{shown.Held:0%}", $"{shown.Sooner:0%}", $"{shown.Later:0%}", shown.Width,
            $"{given.Average(range => range.Shown.IsOpenEnded ? 1.0 : 0):0%}",
            $"{Cover.Of(given, range => range.Simulated).Held:0%}", $"{naive.Held:0%}", naive.Width,
        ];
    }

    private sealed record Template(string Name, int WarmupDays, int Days, Duration Interval);

    /// <summary>How a hospital differs from its site file, which is all that the engine knows.</summary>
    private sealed record Truth(string Name)
    {
        public Duration Lag { get; init; }

        /// <summary>Exponential, and 5% longer.</summary>
        public bool HasOtherStays { get; init; }

        public double Arrivals { get; init; } = 1;

        /// <summary>Staff go by acuity, hold no bed, and move no nurse.</summary>
        public bool IgnoresAdvice { get; init; }

        public Unit Change(Unit unit) => unit with { Classes = [.. unit.Classes.Select(Change)] };

        private PatientClass Change(PatientClass patients) => patients with
        {
            Stay = HasOtherStays ? new Exponential(1.05 * patients.Stay!.MeanHours) : patients.Stay,
            Arrivals = patients.Arrivals is { } usual ? new HourlyProfile([.. usual.Values.Select(rate => rate * Arrivals)]) : null,
        };
    }
}
