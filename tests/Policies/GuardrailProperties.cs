using Hospital.Policies.Capacity;
using Hospital.Policies.Planning;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
using Hospital.Tests.Harness;

namespace Hospital.Tests.Policies;

public sealed class GuardrailProperties
{
    private const int WholeQueue = 100;

    [Fact]
    public void No_priority_policy_breaks_a_guardrail()
    {
        var tried = new List<QueueEntry>();
        Seeded.Check(6000, random =>
        {
            var state = new RandomUnit(random);
            var policy = random.Pick<IPriorityPolicy>(
                new AcuityPolicy(), new FifoPolicy(), new UnrulyPolicy(random, 0), new UnrulyPolicy(random, 0.2));

            var queue = PlanQueue(state, policy);

            AssertOrder(state, queue);
            AssertPlacements(state, queue, isPlain: policy is not UnrulyPolicy);
            AssertBeds(state, queue);
            tried.AddRange(queue);
        });

        Assert.InRange(tried.Count(entry => entry.Placement.Admits), 1000, int.MaxValue);
        Assert.InRange(tried.Count(entry => entry.Reason == QueueReason.KeptForProtected), 100, int.MaxValue);
        Assert.InRange(tried.Count(entry => entry.Reason == QueueReason.KeptByPolicy), 20, int.MaxValue);
        Assert.InRange(tried.Count(entry => entry.Reason == QueueReason.OverflowToKeepRoom), 10, int.MaxValue);
    }

    [Fact]
    public void The_admissions_alone_are_those_of_the_whole_queue() => Seeded.Check(4000, random =>
    {
        var state = new RandomUnit(random);
        var policy = random.Pick<IPriorityPolicy>(
            new AcuityPolicy(), new FifoPolicy(), new ShortestQueuePolicy(), new LongestQueuePolicy());

        var admissions = new AdmissionPlanner(state.Unit, policy).PlanAdmissions(state, default).Entries.ToArray();

        Assert.Equal(PlanQueue(state, policy).Where(entry => entry.Placement.Admits), admissions);
    });

    [Fact]
    public void Planning_changes_nothing_and_remembers_nothing() => Seeded.Check(1000, random =>
    {
        var state = new RandomUnit(random);
        var before = Numbers(state.Occupancy);
        var planner = new AdmissionPlanner(state.Unit, new FifoPolicy());

        var first = planner.PlanQueue(state, default, WholeQueue).Entries.ToArray();

        Assert.Equal(before, Numbers(state.Occupancy));
        Assert.Equal(first, planner.PlanQueue(state, default, WholeQueue).Entries.ToArray());
    });

    [Fact]
    public void A_policy_that_fails_part_way_gives_exactly_the_acuity_order()
    {
        var failures = 0;
        Seeded.Check(1000, random =>
        {
            var state = new RandomUnit(random);
            var plan = new AdmissionPlanner(state.Unit, new UnrulyPolicy(random, 0.3)).PlanQueue(state, default, WholeQueue);
            if (plan.Fault is null)
                return;

            failures++;
            Assert.Equal(PlanQueue(state, new AcuityPolicy()), plan.Entries.ToArray());
        });
        Assert.True(failures > 100);
    }

    [Fact]
    public void No_staffing_policy_breaks_a_guardrail() => Seeded.Check(4000, random =>
    {
        var state = new RandomUnit(random);
        var oracle = new CapacityOracle(state);
        var nurses = random.Next(12);
        var shift = new StaffingInput(state.Occupancy, nurses, 7, 12);

        var split = ShiftPlanner.Plan(new UnrulyPolicy(random, 0.3), shift);

        var areas = split.Areas.Select((share, a) => (Share: share, Least: state.Unit.Areas[a].MinNurses, Needed: oracle.NursesNeeded(a)))
            .ToList();
        Assert.Equal((nurses, nurses), (areas.Sum(a => a.Share.Nurses), areas.Sum(a => a.Share.Starting)));
        Assert.All(areas, a => Assert.True(a.Share is { Nurses: >= 0, Starting: >= 0 }));
        Assert.True(areas.Sum(a => a.Least) > nurses || areas.All(a => a.Share.Nurses >= a.Least), "An area is planned below its minimum.");
        Assert.True(
            areas.Sum(a => a.Needed) > nurses || areas.All(a => a.Share.Starting >= a.Needed), "A nurse leaves patients who need them.");
        Assert.Equal(Math.Max(0, areas.Sum(a => Math.Max(a.Least, a.Needed)) - nurses), areas.Sum(a => a.Share.Shortfall));

        var usual = ShiftPlanner.Plan(new FixedStaffingPolicy(), shift);
        Assert.Equal<int>(usual.Shares.ByArea.AsEnumerable(), ShiftPlanner.UsualShares(state.Unit, nurses).ByArea);
        if (split.Fault is not null)
            Assert.Equal<AreaShare>(usual.Areas.AsEnumerable(), split.Areas);
    });

    private static QueueEntry[] PlanQueue(RandomUnit state, IPriorityPolicy policy) =>
        [.. new AdmissionPlanner(state.Unit, policy).PlanQueue(state, default, WholeQueue).Entries];

    private static List<double> Numbers(Occupancy occupancy)
    {
        List<double> numbers = [occupancy.UnitPatients, .. occupancy.Waiting, .. occupancy.InBed];
        numbers.AddRange(occupancy.Unit.Classes.Select((_, patientClass) => occupancy.FirstArrivalHours(patientClass)));
        numbers.AddRange(occupancy.Unit.Areas.Select((_, area) => (double)occupancy.SpareNursePartsIn(area)));
        return numbers;
    }

    /// <summary>Everybody is listed once: the protected, then the overdue, and within a class by wait.</summary>
    private static void AssertOrder(RandomUnit state, QueueEntry[] queue)
    {
        for (var patientClass = 0; patientClass < state.Unit.Classes.Length; patientClass++)
        {
            var line = queue.Where(entry => entry.Class == patientClass);
            Assert.Equal(Enumerable.Range(0, state.WaitingCount(patientClass)), line.Select(entry => entry.Patient));
            Assert.Equal(line.OrderBy(entry => !entry.Placement.Admits), line);
        }

        Assert.Equal(queue.OrderBy(Rank), queue);

        (int Tier, double Within) Rank(QueueEntry entry)
        {
            if (state.Unit.Classes[entry.Class].Protected)
                return (0, entry.Class);

            var overdue = state.HoursOverdue(entry.Class, entry.Patient);
            return overdue > 0 ? (1, -overdue) : (2, 0);
        }
    }

    private static void AssertPlacements(RandomUnit state, QueueEntry[] queue, bool isPlain)
    {
        var oracle = new CapacityOracle(state);
        var protectedWaiting = new List<int>();
        foreach (var (place, entry) in queue.Index())
        {
            var withRoom = oracle.Areas.Where(other => oracle.Fits(entry.Class, other)).ToList();
            var harmless = withRoom.FindAll(other => !oracle.TakesFrom(protectedWaiting, entry.Class, other));
            var unwanted = harmless.FindAll(other => !oracle.MightBeWantedBy(protectedWaiting, other));
            var own = unwanted.FindAll(other => oracle.IsOwn(other, entry.Class));
            var area = entry.Placement.Area;
            if (entry.Placement.Admits)
            {
                Assert.True(withRoom.Contains(area), "It recommends more than the beds and ratios allow.");
                Assert.True(harmless.Contains(area), "It gives away what a protected patient is waiting for.");
                var overflows = !oracle.IsOwn(area, entry.Class);
                Assert.False(isPlain && (overflows ? unwanted : own).Exists(other => other < area), "It skips an area with room.");
                if (overflows && own.Count > 0)
                    AssertMayHold(entry, own);
                if (overflows && isPlain && !GoesFirst(entry) && protectedWaiting.Count == 0)
                    Assert.DoesNotContain(queue[place..], later => oracle.IsOwn(area, later.Class) && oracle.Fits(later.Class, area));

                oracle.Admit(entry.Class, area);
            }
            else if (entry.Reason == QueueReason.KeptByPolicy)
            {
                AssertMayHold(entry, own);
            }
            else
            {
                Assert.True(unwanted.Count == 0, "It leaves a patient waiting beside free capacity.");
                if (state.Unit.Classes[entry.Class].Protected)
                    protectedWaiting.Add(entry.Class);
            }
        }

        bool GoesFirst(QueueEntry entry) => state.Unit.Classes[entry.Class].Protected || state.HoursOverdue(entry.Class, entry.Patient) > 0;

        void AssertMayHold(QueueEntry entry, List<int> ownWithRoom)
        {
            Assert.False(isPlain, "It holds a bed unasked.");
            Assert.False(GoesFirst(entry), "It keeps a bed from a protected or overdue patient.");
            Assert.All(ownWithRoom, area => Assert.InRange(oracle.Room(entry.Class, area), 1, state.Unit.Areas[area].HoldUpTo));
        }
    }

    /// <summary>Where beds have names, each patient gets a different free one of their area.</summary>
    private static void AssertBeds(RandomUnit state, QueueEntry[] queue)
    {
        var given = new HashSet<Bed>();
        foreach (var placement in queue.Select(entry => entry.Placement).Where(placement => placement.Admits))
        {
            if (state.Unit.Areas[placement.Area].Beds.Named.IsEmpty)
            {
                Assert.Null(placement.Bed);
                continue;
            }

            Assert.Contains(placement.Bed!, state.FreeNamedBedsIn(placement.Area));
            Assert.True(given.Add(placement.Bed!), "It gives one bed to two patients.");
        }
    }
}
