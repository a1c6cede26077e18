using Hospital.Policies.Guardrails;
using Hospital.Policies.Priority;
using Hospital.Policies.Staffing;
using Hospital.Tests.Harness;

namespace Hospital.Tests.Policies;

public sealed class GuardrailProperties
{
    [Fact]
    public void No_priority_policy_breaks_a_guardrail()
    {
        var (admitted, held) = (0, 0);
        Seeded.Check(4000, random =>
        {
            var ward = new RandomWard(random);
            var policy = random.Pick<IPriorityPolicy>(new AcuityPolicy(), new FifoPolicy(), new Unruly(random, 0), new Unruly(random, 0.2));
            var turns = new QueueRanker(new PriorityGuard(ward.Occupancy, policy)).Rank(ward, 100);

            // Everybody is listed once, and within a class by wait.
            for (var c = 0; c < ward.Unit.Classes.Length; c++)
                Assert.Equal(Enumerable.Range(0, ward.Count(c)), turns.Where(turn => turn.Class == c).Select(turn => turn.Place));
            Assert.Equal(turns.OrderBy(Rank), turns);

            var kept = new HashSet<int>();
            var areas = Enumerable.Range(0, ward.Shares.Length).ToArray();
            foreach (var turn in turns)
            {
                if (turn.Admit)
                {
                    Assert.True(ward.Fits(turn.Class, turn.Area), "It recommends more than the beds and ratios allow.");
                    Assert.DoesNotContain(turn.Area, kept);
                    if (kept.Count == 0)
                        Assert.Equal(areas.First(area => ward.Fits(turn.Class, area)), turn.Area);
                    ward.InBed.Add((turn.Class, turn.Area));
                    admitted++;
                    continue;
                }

                Assert.False(
                    kept.Count == 0 && areas.Any(area => ward.Fits(turn.Class, area)), "It leaves a patient waiting beside free capacity.");
                held += turn.Ground == RankReason.Held ? 1 : 0;
                if (ward.Unit.Classes[turn.Class].Protected)
                    kept.UnionWith(areas.Where(area => ward.CouldTake(turn.Class, area)));
            }

            (int Tier, double Within) Rank(QueueEntry turn) =>
                ward.Unit.Classes[turn.Class].Protected ? (0, turn.Class)
                    : ward.HoursOverdue(turn) > 0 ? (1, -ward.HoursOverdue(turn)) : (2, 0);
        });
        Assert.True(admitted > 1000 && held > 20, $"Only {admitted} admissions and {held} holds were tried.");
    }

    [Fact]
    public void A_policy_that_fails_part_way_gives_exactly_the_acuity_order()
    {
        var failures = 0;
        Seeded.Check(1000, random =>
        {
            var ward = new RandomWard(random);
            var guard = new PriorityGuard(ward.Occupancy, new Unruly(random, 0.3));
            var turns = new QueueRanker(guard).Rank(ward, 100).ToList();
            if (guard.Fault is null)
                return;
            failures++;
            Assert.Equal(new QueueRanker(new PriorityGuard(ward.Occupancy, new AcuityPolicy())).Rank(ward, 100), turns);
        });
        Assert.True(failures > 100);
    }

    [Fact]
    public void No_staffing_policy_breaks_a_guardrail() => Seeded.Check(4000, random =>
    {
        var ward = new RandomWard(random);
        var nurses = random.Next(12);
        var shift = new StaffingInput(ward.Occupancy, nurses, 7, 12);
        var split = StaffingGuard.Split(shift, new Unruly(random, 0.3));
        var areas =
            split.Areas.Select((share, a) => (Share: share, Least: ward.Unit.Areas[a].MinNurses, Needed: ward.NursesNeeded(a))).ToList();

        Assert.Equal((nurses, nurses), (areas.Sum(a => a.Share.Nurses), areas.Sum(a => a.Share.Starting)));
        Assert.All(areas, a => Assert.True(a.Share is { Nurses: >= 0, Starting: >= 0 }));
        Assert.True(areas.Sum(a => a.Least) > nurses || areas.All(a => a.Share.Nurses >= a.Least), "An area is planned below its minimum.");
        Assert.True(
            areas.Sum(a => a.Needed) > nurses || areas.All(a => a.Share.Starting >= a.Needed), "A nurse leaves patients who need them.");
        Assert.Equal(Math.Max(0, areas.Sum(a => Math.Max(a.Least, a.Needed)) - nurses), areas.Sum(a => a.Share.Shortfall));
        if (split.Fault is not null)
            Assert.Equal<AreaShare>(StaffingGuard.Split(shift, new FixedStaffingPolicy()).Areas.AsEnumerable(), split.Areas);
    });

    /// <summary>Answers at random, and now and then throws or returns nonsense.</summary>
    private sealed class Unruly(Random random, double failureRate) : IPriorityPolicy, IStaffingPolicy
    {
        public void Score(in PriorityInput census, Span<double> scores)
        {
            foreach (ref var score in scores)
                score = random.Pick(random.NextDouble(), 0, double.PositiveInfinity, double.NegativeInfinity);
            Misbehave(scores);
        }

        public void Split(in StaffingInput shift, Span<double> nurses)
        {
            for (var half = 0; half < 2 * shift.Nurses; half++)
                nurses[random.Chance(0.5) ? 0 : random.Next(nurses.Length)] += 0.5;
            Misbehave(nurses);
        }

        public string Explain(in PriorityInput census, int patientClass) => throw new InvalidOperationException();

        public string Explain(in StaffingInput shift, int area) => throw new InvalidOperationException();

        private void Misbehave(Span<double> answer)
        {
            if (random.Chance(failureRate))
                answer[random.Next(answer.Length)] = random.Chance(0.3)
                    ? throw new InvalidOperationException()
                    : random.Pick(double.NaN, -1, 1e300);
        }
    }
}
