using BenchmarkDotNet.Attributes;
using Hospital.DecisionEngine.Advice;
using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Entries;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.State;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
using Hospital.Reproduction;
using Hospital.Training.Trainers;
using NodaTime;

namespace Hospital.Benchmarks;

/// <summary>
/// A whole plan with names for 8 areas, 60 nurses and 220 patients. Each starts from the policy file, with no table filled in,
/// as does the first plan on each new forecast.
/// </summary>
public class PlanSpeed
{
    private static readonly Instant Start = Instant.FromUtc(2026, 3, 2, 7, 0);
    private static readonly string[] Skills = ["trauma", "triage"];

    private static readonly Unit Department = Cases.Read(new
    {
        id = "ed",
        nurses = 60,
        shifts = (string[])["07:00", "19:00"],
        areas = Enumerable.Range(0, 8)
            .Select(a => new { id = $"a{a}", beds = 32, classes = new[] { $"{2 * a}", $"{(2 * a) + 1}" }, skills = Skills[..(a % 3)] }),
        classes = Enumerable.Range(0, 16).Select(c => new
        {
            id = $"{c}",
            patientsPerNurse = 3 + (c % 2),
            arrivalsPerHour = Enumerable.Range(0, 24).Select(hour => 3 - Math.Sin(Math.PI * hour / 12)),
            stay = Cases.Lognormal(4, 2),
            patience = Cases.Exponential(0.1),
        }),
    });

    private readonly UnitState _state = new(Department);
    private PolicySetting _setting = null!;
    private Shift _shift = null!;
    private NurseAssignment? _before;

    [Params("fixed", "dedicated", "balancing", "tracking", "fluid", "lookahead")]
    public string Policy { get; set; } = "";

    [GlobalSetup]
    public void Fill()
    {
        var random = new Random(1);
        foreach (var (i, c) in Enumerable.Range(0, 220).Select(i => (i, random.Next(16))))
        {
            _state.Set(
                $"v{i}", new Stay($"v{i}", Start, Start) { Class = $"{c}", Area = $"a{c / 2}", AdmittedAt = i < 170 ? Start : null });
        }

        RosterEntry[] roster =
            [.. Enumerable.Range(0, 60)
                .Select(n => new RosterEntry { Id = $"n{n}", Area = $"a{n % 8}", Skills = [.. Skills.Where(_ => random.Next(4) == 0)] })];
        _shift = new Shift(Start, roster.Length, new ShiftChange { Id = "roster", At = Start, Roster = roster });
        _setting = new PolicySetting(
            "ed", PolicyKind.Staffing, Policy, new PolicyTrainer().Train(Department, new PolicyChoice(Policy) { Safety = 1 }).Text);
        _before = Plan() as NurseAssignment;
    }

    [Benchmark]
    public Decision Plan()
    {
        var policy = new ActivePolicy<IStaffingPolicy>(Department, PolicyKind.Staffing, _setting);
        var decider = new NurseAssignmentDecider(_state, policy, new LatestForecast(Department, saved: null));
        return decider.Decide(_shift, new DecisionHeader("site", "ed", "", 1, Start, "roster"), _before);
    }

    internal static IEnumerable<Figure> Measure() =>
        Timing.Microseconds<PlanSpeed>()
            .Select(each => new Figure($"{each.Key}, 8 areas and 60 nurses", each.Value / 1000, "ms", "budget", 50) { AtMost = 1 });
}
