using System.Diagnostics;
using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Promotion;
using Hospital.DecisionEngine.Replay;
using Hospital.Policies.Capacity;
using Hospital.Training.Trainers;
using MathNet.Numerics.Statistics;
using NodaTime;

namespace Hospital.Benchmarks.Wards;

/// <summary>From an event to its decision, with no storage, in one unit of 600 beds with 60 waiting.</summary>
/// <remarks>The cost depends much on the state, so each decision is timed by itself in a state of its own.</remarks>
internal sealed class BedChoiceSpeed
{
    private const int Waiting = 60;
    private const int Decisions = 2000;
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
        // The first run is to warm up.
        new BedChoiceSpeed().Run(occupied: 530);
        foreach (var occupied in new[] { 100, 500, 530, 560 })
        {
            var (milliseconds, cutShort) = new BedChoiceSpeed().Run(occupied);
            var what = $"A decision with {occupied} of 600 beds taken, {100.0 * cutShort / Decisions:0.#}% cut short";
            yield return new Figure($"{what}: median", milliseconds.Median(), "ms", "budget", 10);
            yield return new Figure("99th percentile", milliseconds.Percentile(99), "ms", "budget", 10) { AtMost = 1 };
        }
    }

    private (List<double> Milliseconds, int CutShort) Run(int occupied)
    {
        var milliseconds = new List<double>();
        var cutShort = 0;
        while (milliseconds.Count < Decisions)
        {
            var isSteady = _inBed.Count >= occupied - 1;
            var next = NextEvent(occupied);
            var start = Stopwatch.GetTimestamp();
            _replayer.Play(next);
            if (!isSteady)
                continue;

            milliseconds.Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds);
            cutShort += _last.SearchCutShort ? 1 : 0;
        }

        return (milliseconds, cutShort);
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
}
