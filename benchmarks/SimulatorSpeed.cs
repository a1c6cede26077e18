using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
using Hospital.Reproduction;
using Hospital.Training.Simulation;

namespace Hospital.Benchmarks;

/// <summary>Two classes on 40 beds at full load, the second of which leaves unseen.</summary>
internal static class SimulatorSpeed
{
    private const int Runs = 8;
    private const double Hours = 100_000;
    private const double Patients = Runs * Hours * 10;

    private static readonly Unit Ward = Cases.Read(new
    {
        id = "ward",
        beds = 40,
        classes = new object[]
        {
            new { id = "1", arrivalsPerHour = 4, stay = Cases.Exponential(0.25) },
            new { id = "2", arrivalsPerHour = 6, stay = Cases.Exponential(0.25), patience = Cases.Exponential(1 / 3.0) },
        },
    });

    public static IEnumerable<Figure> Measure()
    {
        var (one, two) = (Patients / Timing.MedianSeconds(() => Run(Hours, 1)), Patients / Timing.MedianSeconds(() => Run(Hours, 2)));
        yield return new("Simulator, one thread", one, "patients/s", "SimPy", Timing.PeerRate("simpy_ward.py")) { AtLeast = 40 };
        yield return new("Simulator, two threads", two, "patients/s", "one", one) { AtLeast = 1.8 };
        yield return new("Allocated for 8 million patients", Allocated(Hours), "kB", "a hundredth as many", Allocated(Hours / 100))
        {
            AtMost = 1.5,
        };
    }

    private static void Run(double hours, int threads) =>
        new Experiment(Ward, hours, 0, Runs, new RunContext { Threads = threads }).Run(new AcuityPolicy(), new FixedStaffingPolicy());

    private static double Allocated(double hours)
    {
        var before = GC.GetTotalAllocatedBytes(precise: true);
        Run(hours, 1);
        return (GC.GetTotalAllocatedBytes(precise: true) - before) / 1000.0;
    }
}
