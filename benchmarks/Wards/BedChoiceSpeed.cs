using System.Diagnostics;
using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Promotion;
using Hospital.DecisionEngine.Replay;
using Hospital.Policies.Capacity;
using Hospital.Policies.Planning;
using Hospital.Policies.Priority;
using Hospital.Training.Trainers;
using MathNet.Numerics.Statistics;
using NodaTime;

namespace Hospital.Benchmarks.Wards;

/// <summary>From an event to its decision, with no storage, in one unit of 600 beds with 60 waiting.</summary>
/// <remarks>The cost depends much on the state, so each decision is timed by itself in a state of its own.</remarks>
internal sealed class BedChoiceSpeed
{
    private const int Waiting = 60;
    private const int Decisions = 100;
    private const int Repeats = 5;
    private const string ThirtyBeds = "1t 2t 4t 1 1 1 2 2 2 2 4 4 4";

    private static readonly SyntheticWard Ward = new("", string.Join(' ', Enumerable.Repeat(ThirtyBeds, 20)), 0, 0.15, 0.2);
    private static readonly Instant Noon = Instant.FromUtc(2026, 3, 2, 12, 0);

    private readonly Random _random = new(1);
    private readonly Replayer _replayer;
    private readonly List<string> _inBed = [];
    private PatientPriority _last = null!;
    private int _events;

    private BedChoiceSpeed()
    {
        var configuration = ConfigurationLoader.For(Ward.ToSite(), new PolicyTrainer());
        _replayer = new Replayer(configuration, decision => _last = (PatientPriority)decision);
    }

    public static IEnumerable<Figure> Measure()
    {
        foreach (var occupied in new[] { 100, 500, 530, 560 })
        {
            var runs = Enumerable.Range(0, Repeats).Select(_ => new BedChoiceSpeed().Run(occupied)).ToList();
            var decisions = FastestOfEach(runs, timing => timing.Decision);
            var cutShort = runs[0].Count(timing => timing.WasCutShort);
            yield return Budgeted($"A decision with {occupied} of 600 beds taken: median", decisions.Median());
            yield return Budgeted($"The slowest; {cutShort} of {Decisions} were cut short", decisions.Max());
            yield return Budgeted("The slowest plan with no earlier advice", FastestOfEach(runs, timing => timing.FreshPlan).Max());
        }
    }

    private static Figure Budgeted(string what, double milliseconds) => new(what, milliseconds, "ms", "budget", 10) { AtMost = 1 };

    /// <summary>Every run meets the same states, so a state's fastest time is its cost without the machine's pauses.</summary>
    private static List<double> FastestOfEach(List<List<Timed>> runs, Func<Timed, TimeSpan> time) =>
        [.. Enumerable.Range(0, Decisions).Select(decision => runs.Min(run => time(run[decision]).TotalMilliseconds))];

    private List<Timed> Run(int occupied)
    {
        while (_inBed.Count < occupied)
            _replayer.Play(NextEvent(occupied));

        var state = _replayer.Engine.Units.Single().State;
        var planner = new AdmissionPlanner(state.Unit, new FifoPolicy());
        var timings = new List<Timed>();
        while (timings.Count < Decisions)
        {
            var next = NextEvent(occupied);
            var start = Stopwatch.GetTimestamp();
            _replayer.Play(next);
            var decided = Stopwatch.GetTimestamp();
            planner.PlanQueue(state, default, Waiting);
            timings.Add(new Timed(Stopwatch.GetElapsedTime(start, decided), Stopwatch.GetElapsedTime(decided), _last.SearchCutShort));
        }

        return timings;
    }

    /// <summary>Keeps the queue and the beds at their numbers. Staff follow the advice, and anybody may leave.</summary>
    private UnitEvent NextEvent(int occupied)
    {
        var id = $"e{_events++}";
        var at = Noon + Duration.FromSeconds(_events);
        if (_last is not { Waiting: >= Waiting })
            return ArrivalOf(id, at, Ward.DrawNeeds(_random));

        if (_inBed.Count < occupied && _last.Queue.FirstOrDefault(patient => patient.Admit) is { } next)
        {
            _inBed.Add(next.Visit);
            return new Admission { Id = id, At = at, Unit = "ed", Visit = next.Visit, Bed = next.Bed };
        }

        var leaver = _inBed[_random.Next(_inBed.Count)];
        _inBed.Remove(leaver);
        return new Discharge { Id = id, At = at, Unit = "ed", Visit = leaver };
    }

    private static Arrival ArrivalOf(string id, Instant at, BedNeeds drawn)
    {
        List<string> needs = drawn.Alone ? ["alone"] : [];
        if (!drawn.Equipment.IsEmpty)
            needs.Add("telemetry");

        return new Arrival { Id = id, At = at, Unit = "ed", Visit = id, Needs = needs, Cohort = drawn.Cohort == 0 ? "F" : "M" };
    }

    private readonly record struct Timed(TimeSpan Decision, TimeSpan FreshPlan, bool WasCutShort);
}
