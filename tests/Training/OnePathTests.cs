using Hospital.DecisionEngine.Advice;
using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Entries;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Promotion;
using Hospital.DecisionEngine.Replay;
using Hospital.Policies.Priority;
using Hospital.Policies.SiteFiles;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
using Hospital.Policies.WhatIf;
using Hospital.Tests.Harness;
using Hospital.Training.Simulation;
using NodaTime;
using static Hospital.Tests.Harness.Make;

namespace Hospital.Tests.Training;

/// <summary>What was simulated is what runs: <c>what-if</c>, the simulator and <c>replay</c>, each held against the live engine.</summary>
public sealed class OnePathTests
{
    private static readonly Instant Monday = At("00:00");

    [Fact]
    public void What_if_admits_whom_the_engine_admits_and_splits_the_nurses_alike()
    {
        var admitted = 0;
        Seeded.Check(400, random =>
        {
            var site = DrawSite(random);
            var unit = site.Units[0];
            var state = new WhatIfState(
                HourOfWeek: 7,
                Waiting: [.. unit.Classes.Select(_ => random.Next(4))],
                InBed: [.. unit.Classes.Select(_ => random.Next(3))],
                WaitedHours: [.. unit.Classes.Select(_ => 3 * random.NextDouble())],
                Nurses: null);
            var live = new Scenario(site, At("06:59")).Deliver(EventsOf(state, unit, At("07:00"))).WaitUntil("07:00");
            var (priority, staffing) = PoliciesOf(live.Engine.Configuration!, unit);

            var answer = WhatIfResult.For(unit, state, priority, staffing, chance: 0);

            var advised = live.Unit.Priority?.Queue.Where(patient => patient.Admit).ToList() ?? [];
            Assert.Equal(unit.Classes.Select(known => advised.Count(patient => patient.Class == known.Id)), answer.Admit.Values);
            Assert.Equal(live.Plans[^1].Areas.Select(area => area.Nurses), answer.Nurses!.Values);
            admitted += advised.Count;
        });
        Assert.InRange(admitted, 200, int.MaxValue);
    }

    [Theory]
    [InlineData("", 2)]
    [InlineData(", {'id': 'c', 'beds': 9, 'classes': ['4']}", 2)]
    [InlineData("", 3)]
    public void What_if_gives_out_no_bed_that_the_head_counts_must_be_using(string otherArea, int secondClassInBed)
    {
        var unit = UnitOf($$"""
            'classes': [{'id': '1'}, {'id': '2'}, {'id': '3'}, {'id': '4'}],
            'areas': [{'id': 'a', 'beds': 2, 'classes': ['1', '2', '4']}, {'id': 'b', 'beds': 2, 'classes': ['1', '3']}{{otherArea}}]
            """);
        var state = new WhatIfState(0, Waiting: [0, 0, 1, 0], InBed: [4 - secondClassInBed, secondClassInBed, 0, 0], [0, 0, 0, 0], null);

        Assert.Equal(0, WhatIfResult.For(unit, state, new AcuityPolicy(), new FixedStaffingPolicy(), 0).Admit["3"]);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_simulator_admits_everybody_whom_the_engine_advises_and_nobody_else(bool hasRooms)
    {
        var choices = 0;
        Seeded.Check(hasRooms ? 20 : 40, random =>
        {
            var site = hasRooms ? DrawSiteWithRooms(random) : DrawSite(random);
            if (random.Chance(0.2))
                site = site.WithPolicy(PolicyKind.Priority, "bed-value");

            var configuration = ConfigurationLoader.For(site, new QuickTrainer());
            var (priority, staffing) = PoliciesOf(configuration, site.Units[0]);
            var engine = new EngineBeside(site.Units[0], configuration);
            var experiment = new Experiment(site.Units[0], 100, 0, 1, new RunContext(random.Next()))
            {
                AdjustStart = (start, _) => start with { Observer = engine },
            };

            experiment.StartRun(0, priority, staffing).RunUntil(experiment.Hours);

            choices += engine.Choices;
        });
        Assert.InRange(choices, 2000, int.MaxValue);
    }

    [Fact]
    public void Replay_makes_the_decisions_of_a_worker_that_gets_each_event_on_time() => Seeded.Check(300, random =>
    {
        // After a silence, a worker gives its advice again. A replay knows that it missed nothing.
        var site = SiteOf(RandomFeed.Unit, "'silentAfterMinutes': 1440,");
        var events = RandomFeed.Draw(random, random.Next(1, 50));
        Replayer.Sort(events);
        var live = new Scenario(site, events[0].At).When(events);
        var replayed = new List<Decision>();

        events.ForEach(new Replayer(live.Engine.Configuration!, replayed.Add).Play);

        Assert.Equal(live.Decisions.Select(Summary), replayed.Select(Summary));
    });

    private static string Summary(Decision decision)
    {
        var content = decision is PatientPriority priority
            ? priority.Queue.Select(patient => $"{patient.Visit} {patient.Area} {patient.Bed} {patient.Reason.Code}")
            : ((NurseAssignment)decision).Areas.Select(area => $"{area.Nurses} {area.Starting}");
        return $"{decision.Sequence} {decision.At} {decision.Cause}: {string.Join(", ", content)}";
    }

    private static (IPriorityPolicy, IStaffingPolicy) PoliciesOf(SiteConfiguration configuration, Unit unit)
    {
        var priority = new ActivePolicy<IPriorityPolicy>(unit, PolicyKind.Priority, configuration.Find(unit.Id, PolicyKind.Priority)!);
        var staffing = new ActivePolicy<IStaffingPolicy>(unit, PolicyKind.Staffing, configuration.Find(unit.Id, PolicyKind.Staffing)!);
        Assert.Null(priority.Missing ?? staffing.Missing);
        return (priority.Rule, staffing.Rule);
    }

    /// <summary>Tight in beds and nurses, with shared beds, overlapping areas, overflow, a protected class and a longest wait.</summary>
    private static Site DrawSite(Random random)
    {
        const string Model =
            "'stay': {'distribution': 'exponential', 'meanHours': 1.5}, 'patience': {'distribution': 'exponential', 'meanHours': 4}";
        return SiteOf($$"""
            'priority': '{{random.Pick("acuity", "fifo", "longest-queue", "gc-mu-h", "idle-avoid", "target-allocation")}}',
            'staffing': '{{random.Pick("fixed", "balancing")}}',
            'beds': {{random.Pick("null", "5", "7")}}, 'shifts': ['07:00', '19:00'], 'nurses': [{{random.Next(3, 7)}}, {{random.Next(2, 6)}}],
            'areas': [{'id': 'a', 'beds': {{random.Next(1, 4)}}, 'classes': ['1', '2']},
                      {'id': 'b', 'beds': {{random.Next(2, 5)}}, 'classes': ['2', '3', '4'], 'holdUpTo': 2},
                      {'id': 'c', 'beds': {{random.Next(1, 4)}}, 'classes': ['3', '4'], 'overflow': {{random.Pick("[]", "['1', '2']")}}}],
            'classes': [{'id': '1', 'protected': true, 'patientsPerNurse': {{random.Pick(0.5, 1)}}, 'arrivalsPerHour': 0.3, {{Model}}},
                        {'id': '2', 'protected': {{random.Pick("true", "false")}}, 'patientsPerNurse': 2, 'arrivalsPerHour': 1, {{Model}}},
                        {'id': '3', 'patientsPerNurse': 3, 'arrivalsPerHour': 1.5, {{Model}}},
                        {'id': '4', 'maxWaitMinutes': 90, 'patientsPerNurse': 4, 'arrivalsPerHour': 1.5, {{Model}}}]
            """);
    }

    /// <summary>Singles, doubles and bays in two areas, with cohorts, isolation and equipment.</summary>
    private static Site DrawSiteWithRooms(Random random)
    {
        const string Model = "'stay': {'distribution': 'exponential', 'meanHours': 1.5}, 'needs': {'alone': 0.2, 'telemetry': 0.2}, "
            + "'patience': {'distribution': 'exponential', 'meanHours': 4}";
        return SiteOf($$"""
            'priority': '{{random.Pick("acuity", "fifo", "longest-queue", "gc-mu-h")}}', 'cohorts': ['F', 'M'],
            'shifts': ['07:00', '19:00'], 'nurses': {{random.Next(3, 7)}},
            'areas': [{'id': 'a', 'beds': [{{Beds("a")}}], 'classes': ['1', '2'], 'overflow': {{random.Pick("[]", "['3']")}}},
                      {'id': 'b', 'beds': [{{Beds("b")}}], 'classes': ['2', '3'], 'holdUpTo': 1}],
            'classes': [{'id': '1', 'protected': true, 'patientsPerNurse': 2, 'arrivalsPerHour': 0.5, {{Model}}},
                        {'id': '2', 'maxWaitMinutes': 120, 'patientsPerNurse': 3, 'arrivalsPerHour': 1.5, {{Model}}},
                        {'id': '3', 'maxWaitMinutes': 60, 'patientsPerNurse': 4, 'arrivalsPerHour': 1.5, {{Model}}}]
            """);

        string Beds(string area) => string.Join(", ", Enumerable.Range(0, random.Next(3, 6)).Select(bed => Bed(area, bed)));

        string Bed(string area, int bed) =>
            $"{{'id': '{area}{bed}', 'room': '{area}{random.Next(3)}', 'has': [{(bed == 0 || random.Chance(0.2) ? "'telemetry'" : "")}]}}";
    }

    /// <summary>The same patients, with those in beds where <c>what-if</c> puts them.</summary>
    private static IEnumerable<UnitEvent> EventsOf(WhatIfState state, Unit unit, Instant now)
    {
        var occupancy = state.Occupy(unit);
        foreach (var (index, known) in unit.Classes.Index())
        {
            foreach (var area in Enumerable.Range(0, unit.Areas.Length))
            {
                for (var number = 0; number < occupancy.PatientsIn(area, index); number++)
                    yield return Admission($"{index}-{area}-{number}", "06:00", known.Id, unit.Areas[area].Id);
            }

            for (var place = 0; place < state.Waiting[index]; place++)
            {
                var at = now - Duration.FromHours(state.WaitedHoursAt(index, place));
                yield return new Arrival { Id = $"{index}-{place}", At = at, Unit = "ed", Visit = $"{index}-{place}", Class = known.Id };
            }
        }
    }

    /// <summary>Tells a real engine of each thing that happens in a run, and checks the run against its advice.</summary>
    private sealed class EngineBeside : ISimulationObserver
    {
        private readonly Unit _unit;
        private readonly Replayer _replayer;
        private IReadOnlyList<QueuedPatient> _queue = [];
        private StatedNeeds? _needs;
        private string? _bed;

        public EngineBeside(Unit unit, SiteConfiguration configuration)
        {
            _unit = unit;
            _replayer = new Replayer(configuration, decision => _queue = (decision as PatientPriority)?.Queue ?? _queue);
            _replayer.Play(Discharge("nobody", "00:00"));
        }

        /// <summary>Admissions with somebody else waiting.</summary>
        public int Choices { get; private set; }

        public void NeedsDrawn(long patient, StatedNeeds needs) => _needs = needs;

        public void BedChosen(long patient, Bed bed) => _bed = bed.Name;

        public void Arrived(long patient, in SimulatedArrival arrival)
        {
            var at = AssertNobodyIsLeftToAdmit(arrival.Hours);
            var classId = _unit.Classes[arrival.Class].Id;
            _replayer.Play(new Arrival { Id = $"{patient}-in", At = at, Unit = "ed", Visit = $"{patient}", Class = classId }.With(_needs));
        }

        public void Admitted(long patient, double hours, int area)
        {
            var at = AdvanceTo(hours);
            var next = _queue.FirstOrDefault(queued => queued.Admit);
            Assert.Equal(($"{patient}", _unit.Areas[area].Id, _bed), (next?.Visit, next?.Area, next?.Bed));
            Choices += _queue.Count > 1 ? 1 : 0;
            _replayer.Play(
                new Admission { Id = $"{patient}-bed", At = at, Unit = "ed", Visit = $"{patient}", Area = next!.Area, Bed = _bed });
        }

        public void Departed(long patient, double hours, bool leftUnseen) =>
            _replayer.Play(
                new Discharge { Id = $"{patient}-out", At = AssertNobodyIsLeftToAdmit(hours), Unit = "ed", Visit = $"{patient}" });

        private Instant AssertNobodyIsLeftToAdmit(double hours)
        {
            var at = AdvanceTo(hours);
            Assert.DoesNotContain(_queue, queued => queued.Admit);
            return at;
        }

        private Instant AdvanceTo(double hours)
        {
            var at = Monday + Duration.FromHours(hours);
            _replayer.AdvanceTo(at);
            return at;
        }
    }
}
