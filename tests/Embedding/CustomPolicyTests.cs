using Hospital.DecisionEngine.Decisions;
using Hospital.Policies.Input;
using NodaTime;
using static Hospital.Tests.Embedding.Custom;
using static Hospital.Tests.Harness.Make;

namespace Hospital.Tests.Embedding;

public sealed class CustomPolicyTests
{
    [Fact]
    public void It_orders_the_queue_behind_the_protected_and_is_named_in_the_decision()
    {
        var advice = WithThreeWaiting(LeastUrgentFirst("2027.1")).GetUnit("ed")!.Priority!;

        Assert.Equal(["one", "three", "two"], advice.Queue.Select(patient => patient.Visit));
        Assert.Equal((new PolicyRevision("custom-order", "2027.1"), null), (advice.Policy, advice.Fallback));
        Assert.Contains("Our order.", advice.Queue[1].Reason.Text);
    }

    [Fact]
    public void A_priority_policy_sees_the_counts_the_waits_and_the_local_time()
    {
        var seen = new List<PriorityContext>();
        var policy = Order(context =>
        {
            seen.Add(context);
            return 0;
        });
        var site = SiteDefinition.Parse(SiteText(Unit, "'timeZone': 'Pacific/Honolulu',")).WithPolicy(policy);

        new InMemoryEngine(site, At("08:00")).Submit(
            Admission("in", "07:00", "2"), Arrival("a", "07:30", "2"), Arrival("b", "07:45", "2"), Arrival("c", "07:50", "3"));

        var first = seen[0];
        Assert.Equal(("ed", IsoDayOfWeek.Sunday, new LocalTime(22, 0)), (first.Unit, first.DayOfWeek, first.TimeOfDay));
        Assert.Equal(("2", 2, 1), (first.Class.Id, first.Class.Waiting, first.Class.InBed));
        Assert.Equal((Duration.FromMinutes(30), Duration.FromMinutes(20)), (first.Class.LongestWait, first.Class.TargetWait));
        Assert.Equal([0, 2, 1], first.Classes.Select(patients => patients.Waiting));

        var afterFirstPlace = seen[2].Class;
        Assert.Equal((1, 2, Duration.FromMinutes(15)), (afterFirstPlace.Waiting, afterFirstPlace.InBed, afterFirstPlace.LongestWait));
    }

    [Fact]
    public void Time_alone_can_change_its_order()
    {
        var engine = WithThreeWaiting(Order(context => context.Class.Id == "3" ? context.Class.LongestWait.TotalMinutes : 12));

        var changed = Assert.IsType<PatientPriority>(Assert.Single(engine.AdvanceTo(At("08:20"))));

        Assert.Equal((At("08:15"), "three"), (changed.At, changed.Queue[1].Visit));
    }

    [Theory]
    [InlineData(true, "it threw FormatException.")]
    [InlineData(false, "it gave a score that is not a number.")]
    public void A_priority_policy_that_fails_gives_way_to_acuity(bool throws, string cause)
    {
        var policy = Order(_ => throws ? throw new FormatException("a secret") : double.NaN);

        var advice = WithThreeWaiting(policy).GetUnit("ed")!.Priority!;

        Assert.Equal(["one", "two", "three"], advice.Queue.Select(patient => patient.Visit));
        Assert.Equal(("acuity", new Fallback("custom-order", cause)), (advice.Policy.Name, advice.Fallback));
    }

    [Fact]
    public void A_staffing_policy_sees_the_areas_and_cannot_go_below_a_minimum()
    {
        StaffingContext? seen = null;
        var engine = WithThreeWaiting(Split(shift =>
        {
            seen = shift;
            return Shares(main: 0, minors: shift.Nurses);
        }));
        engine.Submit(Admission("x", "08:00", "3"), Admission("y", "08:00", "3"));

        var plan = engine.AdvanceTo(At("19:00")).OfType<NurseAssignment>().Single();

        Assert.Equal([2, 4], plan.Areas.Select(area => area.Nurses));
        Assert.Equal((new PolicyRevision("custom-split", "1"), null), (plan.Policy, plan.Fallback));
        Assert.Equal((6, new LocalTime(19, 0), Duration.FromHours(13)), (seen!.Nurses, seen.TimeOfDay, seen.Length));
        Assert.Equal(
            [("main", 2, 0, 0, 4), ("minors", 1, 2, 1, 2)],
            seen.Areas.Select(area => (area.Id, area.Waiting, area.InBed, area.NursesNeeded, area.UsualNurses)));
    }

    [Theory]
    [InlineData("throws", "it threw FormatException")]
    [InlineData("NaN", "did not add up")]
    [InlineData("negative", "did not add up")]
    [InlineData("too many", "did not add up")]
    [InlineData("null", "exactly the unit's areas")]
    [InlineData("misspelt", "exactly the unit's areas")]
    [InlineData("extra", "exactly the unit's areas")]
    public void A_staffing_policy_that_fails_gives_way_to_the_usual_split(string answer, string cause)
    {
        var policy = Split(_ => answer switch
        {
            "NaN" => Shares(double.NaN, 6),
            "negative" => Shares(-1, 7),
            "too many" => Shares(3, 4),
            "null" => null!,
            "misspelt" => new Dictionary<string, double> { ["main"] = 3, ["minor"] = 3 },
            "extra" => new Dictionary<string, double>(Shares(3, 3)) { ["resus"] = 1 },
            _ => throw new FormatException(),
        });

        var plan = WithThreeWaiting(policy).GetUnit("ed")!.Plan!;

        Assert.Equal([4, 2], plan.Areas.Select(area => area.Nurses));
        Assert.Equal(("fixed", "custom-split"), (plan.Policy.Name, plan.Fallback!.From));
        Assert.Contains(cause, plan.Fallback.Cause);
    }

    [Fact]
    public void A_policy_belongs_to_its_site_and_not_to_the_process()
    {
        var without = SiteWith();
        _ = without.WithPolicy(LeastUrgentFirst());

        var advice = new InMemoryEngine(without, At("08:00")).Submit(Arrival("a", "08:00")).Decisions[0];

        Assert.Equal(("acuity", "custom-order"), (advice.Policy.Name, advice.Fallback!.From));
        Assert.Contains("this program does not have it", advice.Fallback.Cause);
    }

    [Fact]
    public void What_could_not_work_is_refused_at_once()
    {
        Assert.Throws<ArgumentException>(() => new CustomPriorityPolicy { Name = "fifo", Version = "1", Reason = "R.", Score = _ => 0 });
        Assert.Throws<ArgumentException>(() => LeastUrgentFirst(version: " "));
        Assert.Contains("two policies are named", Refusal(() => SiteWith(LeastUrgentFirst("1"), LeastUrgentFirst("2"))));
        Assert.Contains("is a priority policy", Refusal(() => SiteWith("'staffing': 'custom-order'", LeastUrgentFirst())));
        Assert.Contains("minSaving", Refusal(() => SiteWith("'staffing': {'policy': 'custom-split', 'minSaving': 1}")));

        static string Refusal(Func<object> make) => Assert.Throws<InvalidInputException>(make).Message;
    }

    private static InMemoryEngine WithThreeWaiting(CustomPolicy policy)
    {
        var engine = new InMemoryEngine(SiteWith(policy), At("08:00"));
        engine.Submit(Arrival("two", "08:00", "2"), Arrival("three", "08:00", "3"), Arrival("one", "08:00", "1"));
        return engine;
    }
}
