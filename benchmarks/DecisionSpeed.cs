using BenchmarkDotNet.Attributes;
using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Entries;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Promotion;
using Hospital.DecisionEngine.Replay;
using Hospital.Host.Resources;
using Hospital.Policies.SiteFiles;
using Hospital.Training.Trainers;
using NodaTime;

namespace Hospital.Benchmarks;

/// <summary>From an event to its priority decision, with no storage, in the ED template with 200 waiting.</summary>
public class DecisionSpeed
{
    private const int Waiting = 200;
    private static readonly Instant Noon = Instant.FromUtc(2026, 3, 2, 17, 0);

    private static readonly Lazy<SiteConfiguration> Trained =
        new(() => ConfigurationLoader.For(SiteReader.Read(SiteTemplates.Read("ed"), "ed"), new PolicyTrainer()));

    private Replayer _replayer = null!;
    private Decision? _last;
    private int _events;

    [IterationSetup]
    public void Fill()
    {
        _replayer = new Replayer(Trained.Value, decision => _last = decision);
        for (_events = 0; _events < Waiting; _events++)
        {
            var at = Noon - Duration.FromMinutes(Waiting - _events);
            _replayer.Play(new Arrival { Id = $"e{_events}", At = at, Unit = "ed", Visit = $"v{_events}", Class = $"{3 + (_events % 3)}" });
        }
    }

    // Each triage moves the longest-waiting patient to another class, so each is answered with a whole new queue.
    [Benchmark(OperationsPerInvoke = 5000)]
    public void Decide()
    {
        for (var i = 0; i < 5000; i++)
        {
            var id = $"e{_events++}";
            _replayer.Play(new Triage { Id = id, At = Noon.PlusTicks(_events), Unit = "ed", Visit = "v0", Class = i % 2 == 0 ? "2" : "3" });
            if (_last is not PatientPriority { Waiting: Waiting } || _last.Cause != id)
                throw new InvalidOperationException("The event led to no decision.");
        }
    }

    internal static IEnumerable<Figure> Measure() =>
        [new("A decision with 200 waiting", Timing.Microseconds<DecisionSpeed>()[nameof(Decide)], "µs", "budget", 100) { AtMost = 1 }];
}
