using Hospital.Policies.Capacity;
using Hospital.Policies.Planning;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Tests.Harness;
using static Hospital.Tests.Policies.RandomWard;

namespace Hospital.Tests.Policies;

/// <summary>The choice of beds, held against brute force.</summary>
public sealed class BedChoiceProperties
{
    private const int Cases = 600;

    [Fact]
    public void No_policy_breaks_a_rule_of_a_room_a_limit_or_a_hold()
    {
        var reasons = new List<QueueReason>();
        Seeded.Check(Cases, random =>
        {
            var ward = new RandomWard(random, onlyBedsMatter: false);
            AdviseAtRandom(ward, random);
            var policy = random.Pick<IPriorityPolicy>(new FifoPolicy(), new UnrulyPolicy(random, 0), new UnrulyPolicy(random, 0.2));

            var queue = Plan(ward, policy).Entries.ToArray();

            var taken = AssertBedsSuit(ward, queue);
            var after = AssertLimitsHold(ward, queue);
            foreach (var held in queue.Where(entry => entry.Reason == QueueReason.KeptByPolicy))
                AssertHoldIsBounded(ward, held, taken, after);

            Assert.Equal(ward.Occupancy.Waiting.ToArray().Sum(), queue.Length);
            reasons.AddRange(queue.Select(entry => entry.Reason));
        });

        Assert.All(Enum.GetValues<QueueReason>(), reason => Assert.Contains(reason, reasons));
    }

    [Fact]
    public void A_patient_is_placed_whenever_some_arrangement_has_room_for_them_and_those_ahead() => Seeded.Check(Cases, random =>
    {
        var ward = new RandomWard(random, onlyBedsMatter: true);
        AdviseAtRandom(ward, random);

        var queue = Plan(ward, new FifoPolicy()).Entries.ToArray();

        AssertBedsSuit(ward, queue);
        List<Person> placed = [];
        foreach (var entry in queue)
        {
            Assert.Equal(ward.CanPlace([ward.PersonOf(entry), .. placed], ward.Taken), entry.Placement.Admits);
            if (entry.Placement.Admits)
                placed.Add(ward.PersonOf(entry));
        }
    });

    [Fact]
    public void The_admissions_alone_are_those_of_the_whole_queue() => Seeded.Check(Cases, random =>
    {
        var ward = new RandomWard(random, onlyBedsMatter: false);

        var admissions = new AdmissionPlanner(ward.Unit, new FifoPolicy()).PlanAdmissions(ward, default).Entries.ToArray();

        Assert.Equal(Admitted(Plan(ward, new FifoPolicy())), admissions);
    });

    [Fact]
    public void With_nothing_new_the_advice_stays_as_it_is() => Seeded.Check(Cases, random =>
    {
        var ward = new RandomWard(random, onlyBedsMatter: false);
        var first = Admitted(Plan(ward, new FifoPolicy()));
        foreach (var entry in first.Where(entry => entry.Placement.Bed is not null))
            ward.Advised[(entry.Class, entry.Patient)] = entry.Placement.Bed!;

        Assert.Equal(first, Admitted(Plan(ward, new FifoPolicy())));
    });

    [Fact]
    public void An_advised_bed_changes_only_if_keeping_it_would_leave_somebody_without() => Seeded.Check(Cases, random =>
    {
        var ward = new RandomWard(random, onlyBedsMatter: true);
        AdviseAtRandom(ward, random);

        var admitted = Admitted(Plan(ward, new FifoPolicy()));

        var keepers = admitted.FindAll(entry => entry.Placement.Bed == ward.Advised.GetValueOrDefault((0, entry.Patient)));
        var taken = AssertBedsSuit(ward, keepers);
        foreach (var moved in admitted.Except(keepers))
        {
            if (ward.Advised.GetValueOrDefault((0, moved.Patient)) is not { } advised || !ward.Fits(ward.PersonOf(moved), advised, taken))
                continue;

            var others = admitted.Except([moved, .. keepers]).Select(ward.PersonOf).ToList();
            Assert.False(ward.CanPlace(others, new(taken) { [advised] = ward.PersonOf(moved) }));
        }
    });

    [Fact]
    public void A_move_is_suggested_whenever_one_would_make_a_bed()
    {
        var moves = 0;
        Seeded.Check(Cases, random =>
        {
            var ward = new RandomWard(random, onlyBedsMatter: true);

            var plan = Plan(ward, new FifoPolicy());

            var taken = AssertBedsSuit(ward, plan.Entries.ToArray());
            var passedOver = plan.Entries.ToArray().Where(entry => entry.Reason == QueueReason.NoSuitableBed);
            var helpful = passedOver.SelectMany(entry => HelpfulMoves(ward, entry, taken)).ToList();
            Assert.Equal(helpful.FirstOrDefault()?.Patient, plan.Move?.Patient);
            Assert.True(plan.Move is null || helpful.Contains(plan.Move));
            moves += plan.Move is null ? 0 : 1;
        });

        Assert.InRange(moves, 20, Cases);
    }

    [Fact]
    public void A_bed_that_does_not_suit_is_not_counted_as_held()
    {
        var beyondTheLimit = 0;
        Seeded.Check(Cases, random =>
        {
            var ward = new RandomWard(random, onlyBedsMatter: true);

            var queue = Plan(ward, new UnrulyPolicy(random, 0)).Entries.ToArray();

            var after = AssertLimitsHold(ward, queue);
            var isHeld = queue.Any(entry => entry.Reason == QueueReason.KeptByPolicy);
            if (isHeld && ward.Unit.Areas is [var only] && after.FreeBedsIn(0) > only.HoldUpTo)
                beyondTheLimit++;
        });

        Assert.InRange(beyondTheLimit, 1, Cases);
    }

    private static AdmissionPlan Plan(RandomWard ward, IPriorityPolicy policy) =>
        new AdmissionPlanner(ward.Unit, policy).PlanQueue(ward, default, length: 100);

    private static List<QueueEntry> Admitted(AdmissionPlan plan) => [.. plan.Entries.ToArray().Where(entry => entry.Placement.Admits)];

    private static void AdviseAtRandom(RandomWard ward, Random random)
    {
        for (var patient = 0; patient < ward.Line(0).Count; patient++)
        {
            if (random.Chance(0.5))
                ward.Advised[(0, patient)] = random.Pick<Bed>([.. ward.Unit.NamedBeds]);
        }
    }

    /// <returns>Who is then in which bed.</returns>
    private static Dictionary<Bed, Person> AssertBedsSuit(RandomWard ward, IEnumerable<QueueEntry> queue)
    {
        var taken = new Dictionary<Bed, Person>(ward.Taken);
        foreach (var entry in queue.Where(entry => entry.Placement.Admits))
        {
            var area = ward.Unit.Areas[entry.Placement.Area];
            var bed = entry.Placement.Bed ?? new Bed($"counted {taken.Count}");
            Assert.True(area.Beds.Named.IsEmpty ? entry.Placement.Bed is null : area.Beds.Named.Contains(bed));
            Assert.True(area.MayTake(entry.Class));
            Assert.True(ward.Fits(ward.PersonOf(entry), bed, taken));
            taken[bed] = ward.PersonOf(entry);
        }

        return taken;
    }

    private static Occupancy AssertLimitsHold(RandomWard ward, QueueEntry[] queue)
    {
        var after = new Occupancy(ward.Unit);
        after.CopyFrom(ward.Occupancy);
        foreach (var entry in queue.Where(entry => entry.Placement.Admits))
        {
            Assert.True(after.HasRoom(entry.Placement.Area, entry.Class));
            after.Add(entry.Class, entry.Placement.Area, +1);
        }

        return after;
    }

    private static void AssertHoldIsBounded(RandomWard ward, QueueEntry held, Dictionary<Bed, Person> taken, Occupancy after)
    {
        Assert.False(ward.Unit.Classes[held.Class].Protected);
        foreach (var area in ward.Unit.AreasOf(held.Class))
        {
            var suitable = ward.Unit.NamedBedsIn(area).Count(bed => ward.Fits(ward.PersonOf(held), bed, taken));
            var mayBeKeptForOthers = ward.Unit.Classes.Any(patients => patients.Protected || patients.MaxWaitMinutes is not null);
            Assert.True(mayBeKeptForOthers || Math.Min(suitable, after.RoomIn(area, held.Class)) <= ward.Unit.Areas[area].HoldUpTo);
        }
    }

    private static IEnumerable<SuggestedMove> HelpfulMoves(RandomWard ward, QueueEntry waiting, Dictionary<Bed, Person> taken)
    {
        foreach (var (from, occupant) in ward.Taken)
        {
            var without = taken.Where(each => each.Key != from).ToDictionary();
            foreach (var to in ward.Unit.NamedBedsIn(ward.Unit.BedAreas[from.Name]).Where(to => ward.Fits(occupant, to, without)))
            {
                if (ward.CanPlace([ward.PersonOf(waiting)], new(without) { [to] = occupant }))
                    yield return new SuggestedMove(from, to, waiting.Class, waiting.Patient);
            }
        }
    }
}
