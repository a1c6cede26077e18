using BenchmarkDotNet.Attributes;
using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Entries;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Promotion;
using Hospital.DecisionEngine.Replay;
using Hospital.Policies.SiteFiles;
using Hospital.Policies.Sites;
using Hospital.Reproduction.Holds;
using Hospital.Training.Trainers;
using NodaTime;

namespace Hospital.Benchmarks;

/// <summary>
/// <c>bed-value</c> in five wards of 315 beds: its training, and the time from an event to a decision with its reasons.
/// Four wards are full and have 20 waiting, for whom the fifth has room.
/// </summary>
public class HoldSpeed
{
    private const int Waiting = 20;
    private const int Decisions = 5000;

    private static readonly Instant Morning = Instant.FromUtc(2026, 3, 2, 9, 0);
    private static readonly Site Wards = HoldCases.FiveWards().WithPolicy(PolicyKind.Priority, "bed-value");
    private static readonly Lazy<SiteConfiguration> Trained = new(() => ConfigurationLoader.For(Wards, new PolicyTrainer()));

    private Replayer _replayer = null!;
    private Decision? _last;
    private int _events;

    [IterationSetup]
    public void Fill()
    {
        _replayer = new Replayer(Trained.Value, decision => _last = decision);
        foreach (var area in Wards.Units[0].Areas)
        {
            var free = area.Id == "c" ? 3 : 0;
            for (var bed = free; bed < area.Beds.Count; bed++)
                _replayer.Play(new Admission { Id = NextId(), At = Morning, Unit = "wards", Visit = $"{area.Id}{bed}", Class = area.Id });
        }

        for (var place = 0; place < Waiting; place++)
        {
            var ward = $"{"abde"[place % 4]}";
            _replayer.Play(new Arrival { Id = NextId(), At = Morning, Unit = "wards", Visit = $"v{place}", Class = ward });
        }
    }

    // Each triage moves a patient to another ward's queue, so each is answered with a whole new queue.
    [Benchmark(OperationsPerInvoke = Decisions)]
    public void Decide()
    {
        for (var i = 0; i < Decisions; i++)
        {
            var id = NextId();
            var ward = i % 2 == 0 ? "b" : "a";
            _replayer.Play(new Triage { Id = id, At = Morning.PlusTicks(_events), Unit = "wards", Visit = "v0", Class = ward });
            if (_last is not PatientPriority { Fallback: null } decision || decision.Cause != id || decision.Queue[^1].Admit)
                throw new InvalidOperationException("The event led to no decision by the policy.");
        }
    }

    internal static IEnumerable<Figure> Measure()
    {
        var seconds = Timing.Seconds(() => _ = Trained.Value);
        yield return new("Training bed-value for five wards", seconds, "s", "budget", 60) { AtMost = 1 };
        yield return new("Its decision there", Timing.Microseconds<HoldSpeed>()[nameof(Decide)], "µs", "budget", 100) { AtMost = 1 };
    }

    private string NextId() => $"e{_events++:D9}";
}
